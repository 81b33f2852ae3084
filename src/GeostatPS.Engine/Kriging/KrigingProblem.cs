using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>The samples, model and search of a kriging, checked, with every default settled.</summary>
internal sealed class KrigingProblem
{
    private const int MostPointsAlong = 32;
    private readonly Grid? grid;

    public KrigingProblem(Samples samples, Grid? grid, KrigingOptions options, RunContext context)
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
        Neighbors = options.Neighbors == 0 ? Values.Length : Math.Min(options.Neighbors, Values.Length);
        Point extent = Box.Around(Locations).Size;
        DriftAxes = [.. Enumerable.Range(0, options.Type == KrigingType.Universal ? samples.Dimension : 0).Where(axis => extent[axis] > 0)];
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

    /// <summary>The axes along which the mean has a slope.</summary>
    public int[] DriftAxes { get; }

    /// <summary>Whether every target has all the samples as neighbours, so that one system serves.</summary>
    public bool IsGlobal => Neighbors == Values.Length && double.IsPositiveInfinity(Search.Radius);

    public SupportCovariance NewCovariance() => new(Variogram, grid, (_, axis) => PointsAlong(axis));

    /// <summary>A length that one point stands for is that point.</summary>
    public Point Resolved(Point size) => new(PointsAlong(0) > 1 ? size.X : 0, PointsAlong(1) > 1 ? size.Y : 0, PointsAlong(2) > 1 ? size.Z : 0);

    private static void Check(KrigingOptions options, Samples samples)
    {
        Require.AtLeast(options.Neighbors, 0, "-Neighbor");
        if (options.Mean is { } mean) Require.Finite(mean, "-Mean");
        if (options is { Mean: not null, Type: not KrigingType.Simple }) throw GeostatException.Of("ConflictingParameters", $"-Mean has no effect in {options.Type} kriging. Add -Kriging Simple, or leave it out.");
        if (options.Discretization is not { } counts) return;
        if (counts.Count != 1 && (counts.Count < samples.Dimension || counts.Skip(samples.Dimension).Any(count => count != 1)))
        {
            throw Require.Invalid($"-Discretization has {counts.Count} values for {samples.Dimension} coordinates. Give one for all, or one for each.");
        }

        foreach (int count in counts) Require.Between(count, 1, MostPointsAlong, "-Discretization");
    }

    private int PointsAlong(int axis) => Options.Discretization is { } counts ? counts[Math.Min(axis, counts.Count - 1)] : SupportCovariance.UsualPoints;
}
