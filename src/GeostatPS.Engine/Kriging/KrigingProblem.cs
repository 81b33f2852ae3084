using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>The samples, model and search of a kriging, checked, with every default settled.</summary>
internal sealed class KrigingProblem
{
    private const int MostPointsAlong = 32, FewSamples = 20, Compared = 64;
    private readonly Grid? grid;

    public KrigingProblem(Samples samples, Grid? grid, KrigingOptions options, RunContext context, bool crossValidates = false)
    {
        (Options, this.grid) = (options, grid);
        Check(options, samples);
        Data = SupportedSamples.Of(samples, 0, options.Support?.Select(Resolved).ToArray(), context);
        (Locations, Values, AllPoints) = (Data.Samples.Locations, Data.Samples.Values[0], Data.AllPoints);
        Variogram = options.Variogram ?? AutomaticVariogram.Fit(Data.Points("-Variogram", context).WithWeights(null), null, context);
        if (options.Type == KrigingType.Simple) Variogram.RequireBounded("Simple kriging");
        if (options.ProportionalEffect is not null) Variogram.RequireBounded("-ProportionalEffect");
        Mean = options.Mean ?? new Histogram(Values, Data.Samples.Weights).Mean;
        if (options is { Type: KrigingType.Simple, Mean: null }) context.Verbose($"The mean is that of the samples, {Mean:G6}.");

        var search = SearchEllipsoid.For(Variogram, options.SearchRadius);
        Search = options.SearchRadius is null ? search with { Radius = double.PositiveInfinity } : search;
        if (options.Variogram is not null && Values.Length >= FewSamples) ReviewUnits(context);
        Neighbors = options.Neighbors == 0 ? Values.Length : Math.Min(options.Neighbors, Values.Length);
        Point extent = Box.Around(Locations).Size;
        SlopeCount = options.Type == KrigingType.Universal ? Enumerable.Range(0, samples.Dimension).Count(axis => extent[axis] > 0) : 0;
        HoleSearch = HoleSearch.For(this, samples, crossValidates, context);
    }

    public KrigingOptions Options { get; }

    public SupportedSamples Data { get; }

    public Point[] Locations { get; }

    public double[] Values { get; }

    public bool AllPoints { get; }

    public VariogramModel Variogram { get; }

    /// <summary>Taken off the values in every kind of kriging, as it saves digits; only simple kriging depends on it.</summary>
    public double Mean { get; }

    public SearchEllipsoid Search { get; }

    public int Neighbors { get; }

    /// <summary>The number of axes along which the mean has a slope.</summary>
    public int SlopeCount { get; }

    /// <summary>Null where each target takes its nearest samples.</summary>
    public HoleSearch? HoleSearch { get; }

    /// <summary>Whether every target has all the samples as neighbours, so that one system serves.</summary>
    public bool IsGlobal => HoleSearch is null && Neighbors == Values.Length && double.IsPositiveInfinity(Search.Radius);

    public SupportCovariance NewCovariance() => new(Variogram, grid, (_, axis) => PointsAlong(axis));

    /// <summary>A length that one point stands for is that point.</summary>
    public Point Resolved(Point size) => new(PointsAlong(0) > 1 ? size.X : 0, PointsAlong(1) > 1 ? size.Y : 0, PointsAlong(2) > 1 ? size.Z : 0);

    private static void Check(KrigingOptions options, Samples samples)
    {
        Require.AtLeast(options.Neighbors, 0, "-Neighbor");
        Require.AtLeast(options.MaxPerHole ?? 1, 1, "-MaxPerHole");
        Require.AtLeast(options.MaxPerOctant ?? 1, 1, "-MaxPerOctant");
        if (options.Mean is { } mean) Require.Finite(mean, "-Mean");
        if (options is { Mean: not null, Type: not KrigingType.Simple }) throw GeostatException.Of("ConflictingParameters", $"-Mean has no effect in {options.Type} kriging. Add -Kriging Simple, or leave it out.");
        if (options.Discretization is not { } counts) return;
        if (counts.Count != 1 && (counts.Count < samples.Dimension || counts.Skip(samples.Dimension).Any(count => count != 1)))
        {
            throw Require.Invalid($"-Discretization has {counts.Count} values for {samples.Dimension} coordinates. Give one for all, or one for each.");
        }

        foreach (int count in counts) Require.Between(count, 1, MostPointsAlong, "-Discretization");
    }

    /// <summary>Warns of a variogram in other units than the samples, such as one of normal scores or with ranges in kilometres.</summary>
    private void ReviewUnits(RunContext context)
    {
        string name = Data.Samples.Names[0];
        Point[] some = [.. Locations.Where((_, i) => (long)i * Compared % Locations.Length < Compared)];
        double implied = some.Average(from => some.Average(to => Variogram.Evaluate(to.X - from.X, to.Y - from.Y, to.Z - from.Z))), variance = new Histogram(Values, null).Variance;

        // The variogram of universal kriging is that of the residuals, which may vary far less than the samples.
        if (AllPoints && variance > 0 && (implied > 10 * variance || (implied < variance / 10 && Options.Type != KrigingType.Universal)))
        {
            context.Warn($"The variogram gives the samples a variance of {implied:G4}, but that of '{name}' is {variance:G4}. Estimates do not depend on that scale, but Variance does. Use the variogram of the original units, not of normal scores.");
        }

        double range = SearchEllipsoid.For(Variogram).MajorRadius, spacing = SampleSpacing.Of(Locations).Nearest;
        if (range > 0 && range < spacing / 10)
        {
            context.Warn($"The variogram's range, {range:G4}, is far below the usual distance between samples, {spacing:G4}, so it acts as a pure nugget. Give ranges in the units of the coordinates.");
        }
    }

    private int PointsAlong(int axis) => Options.Discretization is { } counts ? counts[Math.Min(axis, counts.Count - 1)] : SupportCovariance.UsualPoints;
}
