using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Transforms;

/// <summary>How much of one property's short-range spatial structure an MSNT kept.</summary>
/// <param name="Before">The semivariogram of the normal scores between each sample and its nearest, over their variance.</param>
/// <param name="After">The same for the MSNT scores.</param>
[TableView("Property", "Before:F3", "After:F3", "Kept:P0")]
public sealed record KeptStructure(string Property, double Before, double After)
{
    /// <summary>The share of the correlation between nearest samples that is left; null where there was next to none.</summary>
    public double? Kept => Before < 0.8 ? (1 - After) / (1 - Before) : null;

    /// <summary>A quarter of the correlation is gone, and more of it than sampling noise would explain.</summary>
    internal bool IsPoor => Kept < 0.75 && After - Before > 0.1;

    public override string ToString() => Kept is { } kept ? FormattableString.Invariant($"{Property} {100 * kept:F0}%") : $"{Property} had none";

    /// <summary>Compares samples of normal scores with their mapped points; nothing where they have no coordinates.</summary>
    internal static KeptStructure[] Measure(Samples scores, double[][] mapped, RunContext context)
    {
        if (scores.Dimension == 0) return [];
        var nearest = new int[scores.Count];
        NeighborIndex.Search(scores.Locations, scores.Locations, Frame.Identity, 2, double.PositiveInfinity, context, () => (sample, found, _) =>
            nearest[sample] = found[0] == sample ? found[^1] : found[0]);
        double Gamma(double[] values) => nearest.Select((other, i) => Math.Pow(values[i] - values[other], 2)).Average() / (2 * new Histogram(values).Variance);
        return [.. scores.Names.Select((name, i) => new KeptStructure(name, Gamma(scores.Values[i]), Gamma(mapped[i])))];
    }
}
