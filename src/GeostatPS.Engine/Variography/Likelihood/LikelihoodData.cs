using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Variography;

/// <summary>One property's samples as a fit sees them: in a random order, and in units of their own variance and extent.</summary>
internal sealed class LikelihoodData
{
    private const int PairCount = 768, MostTerms = 3072;

    /// <summary>A free nugget is at least this share of the variance, which keeps the systems within single precision.</summary>
    private const double LeastNugget = 1e-3;

    /// <summary>Along holes, samples that are closer than this share of their length are taken for one.</summary>
    private const double Repeat = 0.45;
    private const double LeastTrust = 0.02;

    private readonly double[] values;

    /// <summary>Null for scattered samples.</summary>
    private readonly int[]? holes;

    /// <summary>Separations of samples picked by weight, over which the variogram must average the variance; empty when the sill is given.</summary>
    private readonly Point[] pairs;
    private readonly double? nugget;

    /// <param name="samples">In order of location, and one to each.</param>
    /// <param name="sill">Null to leave it free.</param>
    public LikelihoodData(Samples samples, double? sill, double? nugget, RunContext context)
    {
        var histogram = new Histogram(samples.Values[0], samples.Weights);
        if (histogram.Variance == 0) throw GeostatException.Of("ConstantColumn", $"'{samples.Names[0]}' is constant, so it has no variogram. Check -Property.");
        Variance = sill ?? histogram.Variance;
        this.nugget = nugget / Variance;
        if (this.nugget >= 1) throw Require.Invalid($"-Nugget {nugget} must be below the variance of '{samples.Names[0]}', {Variance:G4}.");

        var spacing = SampleSpacing.Of(samples.Locations);
        Extent = Math.Max(double.Hypot(spacing.Width, spacing.Height), spacing.Nearest);
        Spacing = spacing.Nearest / Extent;
        Dimension = samples.Dimension == 3 && spacing.Height == 0 ? 2 : samples.Dimension;

        int[] order = spacing.Holes is [] ? [.. Enumerable.Range(0, samples.Count)] : WithoutRepeats(samples.Locations, spacing.Nearest, context);
        var random = new RandomStream(0, "likelihood");
        random.Shuffle(order);
        Point middle = PointCloud.Middle(samples.Locations);
        Locations = Array.ConvertAll(order, i => (samples.Locations[i] - middle) * (1 / Extent));
        values = Array.ConvertAll(order, i => (samples.Values[0][i] - histogram.Mean) / Math.Sqrt(Variance));
        holes = spacing.Holes is [] ? null : HoleNumbers.Find([.. order.Select(i => samples.Locations[i])], context);
        double kurtosis = values.Average(value => Math.Pow(value, 4)) / Math.Pow(values.Average(value => value * value), 2);
        Trust = Math.Clamp(2 / (kurtosis - 1), LeastTrust, 1);
        pairs = sill is null ? Array.ConvertAll(DomainVariance.Pairs(samples.Locations, samples.Weights, PairCount), pair => pair * (1 / Extent)) : [];
    }

    /// <summary>The unit of the sills.</summary>
    public double Variance { get; }

    /// <summary>The unit of distance.</summary>
    public double Extent { get; }

    /// <summary>The usual distance from a sample to its nearest.</summary>
    public double Spacing { get; }

    /// <summary>What the likelihood is multiplied by. A few high grades would otherwise pass for strong evidence of any shape that suits them.</summary>
    public double Trust { get; }

    public int Dimension { get; }

    public Point[] Locations { get; }

    /// <param name="share">Of the usual number, for a first look.</param>
    public LikelihoodTerms Terms(Frame frame, double share, RunContext context) =>
        new(Locations, values, holes, frame, (int)(share * MostTerms), context);

    /// <summary>The model with these proportions that has the samples' variance.</summary>
    /// <param name="nuggetOdds">The logarithm of the odds of the nugget's share, if that is free.</param>
    public TrialModel Scaled(double nuggetOdds, TrialStructure[] structures)
    {
        double noise = nugget ?? LeastNugget + (1 - 2 * LeastNugget) / (1 + Math.Exp(-nuggetOdds));
        double scale = (1 - noise) / structures.Sum(structure => structure.Sill * ShareShown(structure));
        return new(noise, Array.ConvertAll(structures, structure => structure with { Sill = structure.Sill * scale }));
    }

    /// <summary>A wedge or a hole that was entered twice repeats its samples a little to one side, and would rule the fit.</summary>
    private static int[] WithoutRepeats(Point[] locations, double length, RunContext context)
    {
        var repeats = new bool[locations.Length];
        NeighborIndex.Search(locations, locations, Frame.Identity, 3, Repeat * length, context, () => (sample, found, _) =>
        {
            foreach (int other in found) repeats[sample] |= other < sample;
        });
        return [.. Enumerable.Range(0, locations.Length).Where(sample => !repeats[sample])];
    }

    /// <summary>The share of a structure's sill that shows among the samples. Part of a long one does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareShown(TrialStructure structure)
    {
        double sum = 0;
        foreach (Point pair in pairs) sum += StructureShape.Gamma(structure.Type, structure.Frame.Apply(pair).Length, 1);
        return pairs is [] ? 1 : Math.Max(sum / pairs.Length, 1e-6);
    }
}
