using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>What the samples say of one latent field: those of the split's types each lie between two of its thresholds.</summary>
/// <param name="Branches">For each sample, the number of its branch.</param>
/// <param name="Thresholds">For each sample, those at its place.</param>
internal sealed record SplitSamples(Point[] Locations, int[] Branches, double[][] Thresholds)
{
    /// <summary>Stands for no bound.</summary>
    private const double Far = 40;

    public int Count => Locations.Length;

    public static SplitSamples Of(RockTree split, RockSamples samples, RockProportions proportions)
    {
        int[] branchOfType = [.. samples.Categories.Names.Select((_, type) => split.BranchOf(type))];
        var own = samples.Take([.. Enumerable.Range(0, samples.Count).Where(sample => branchOfType[samples.Types[sample]] >= 0)]);
        double[]? everywhere = proportions.Local is null ? split.Thresholds(proportions.AtSample(default)) : null;
        return new(own.Locations, Array.ConvertAll(own.Types, type => branchOfType[type]),
            Array.ConvertAll(own.Locations, location => everywhere ?? split.Thresholds(proportions.AtSample(location))));
    }

    public (double Low, double High) Bounds(int sample) => (
        Branches[sample] > 0 ? Thresholds[sample][Branches[sample] - 1] : -Far,
        Branches[sample] < Thresholds[sample].Length ? Thresholds[sample][Branches[sample]] : Far);

    /// <summary>The mean of a standard normal value within a sample's bounds.</summary>
    public double Expected(int sample)
    {
        var (low, high) = Bounds(sample);
        return (Gaussian.Density(low) - Gaussian.Density(high)) / (Gaussian.Cdf(high) - Gaussian.Cdf(low));
    }
}
