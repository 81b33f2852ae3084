using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using MathNet.Numerics.Integration;

namespace GeostatPS.Engine.Variography;

/// <summary>The variance of blocks within a domain: the mean semivariance in the domain less that in a block.</summary>
[TableView("Variance", "BlockGamma", "DomainGamma", "VarianceRatio")]
public sealed record DispersionVariance(double BlockGamma, double DomainGamma)
{
    public double Variance => Math.Max(0, DomainGamma - BlockGamma);

    /// <summary>The variance of the blocks as a share of that of points in the same domain.</summary>
    public double VarianceRatio => DomainGamma > 0 ? Variance / DomainGamma : 1;

    /// <param name="block">Sizes along x, y and z; those left out are zero.</param>
    /// <param name="domain">Left out, the domain has no bounds and its mean semivariance is the sill.</param>
    /// <param name="cellSize">Averages over points this far apart, as a simulated grid does; left out, over all points.</param>
    public static DispersionVariance Of(VariogramModel variogram, IReadOnlyList<double> block, IReadOnlyList<double>? domain = null,
        IReadOnlyList<double>? cellSize = null, RunContext? context = null)
    {
        double[] small = Sizes(block, "-Block"), large = Sizes(domain ?? block, "-Domain");
        if (domain is not null && domain.Count != block.Count) throw Require.Invalid($"-Block has {block.Count} sizes and -Domain has {domain.Count}. Give both one for each axis.");
        if (small.Zip(large).Any(axis => axis.First > axis.Second)) throw Require.Invalid($"-Block is larger than -Domain along an axis. A block must fit in its domain.");
        if (cellSize is not null && cellSize.Count != 1 && cellSize.Count != block.Count) throw Require.Invalid($"-CellSize has {cellSize.Count} values for {block.Count} axes. Give one for all, or one for each.");
        double Mean(double[] size) => MeanGamma(variogram, [.. size.Select((length, axis) => length == 0 ? [(0, 1)]
            : cellSize is null ? Continuous(length)
            : Discrete(length, Require.Positive(cellSize[Math.Min(axis, cellSize.Count - 1)], "-CellSize")))], context ?? RunContext.Default);
        return new(Mean(small), domain is null ? variogram.RequireBounded("A domain without bounds").Sill : Mean(large));
    }

    private static double[] Sizes(IReadOnlyList<double> sizes, string name) => sizes.Count is >= 1 and <= 3
        ? [.. Enumerable.Range(0, 3).Select(axis => Require.NotNegative(sizes.ElementAtOrDefault(axis), name))]
        : throw Require.Invalid($"{name} takes one to three sizes, not {sizes.Count}.");

    /// <summary>
    /// Two points on a line are h apart with density 2 (length - h) / length². The panels of the rule shrink towards zero,
    /// so that a range far shorter than the line is still resolved.
    /// </summary>
    private static (double Distance, double Weight)[] Continuous(double length)
    {
        const int Panels = 20;
        double Edge(int panel) => panel == Panels ? 0 : length * Math.Pow(0.65, panel);
        return [.. Enumerable.Range(0, Panels).Select(panel => new GaussLegendreRule(Edge(panel + 1), Edge(panel), 4))
            .SelectMany(rule => rule.Abscissas.Zip(rule.Weights, (h, weight) => (h, weight * 2 * (length - h) / (length * length))))];
    }

    private static (double Distance, double Weight)[] Discrete(double length, double cell)
    {
        double count = Math.Round(length / cell);
        if (Math.Abs(count * cell - length) > 1e-6 * length || count > 1e6)
        {
            throw Require.Invalid($"The size {length} must be a whole number of cells of {cell}, and at most a million. Change it, or leave out -CellSize.");
        }

        return [.. Enumerable.Range(0, (int)count).Select(i => (i * cell, (i == 0 ? 1 : 2) * (count - i) / (count * count)))];
    }

    private static double MeanGamma(VariogramModel variogram, (double Distance, double Weight)[][] axes, RunContext context)
    {
        var sums = new double[axes[0].Length];
        context.For(sums.Length, i => sums[i] = axes[0][i].Weight * Slice(variogram, axes[0][i].Distance, axes[1], axes[2]), "Averaging the variogram");
        return sums.Sum();
    }

    /// <summary>A variogram is even, so four of the eight sign patterns stand for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Slice(VariogramModel variogram, double x, (double Distance, double Weight)[] ys, (double Distance, double Weight)[] zs)
    {
        double sum = 0;
        foreach (var (y, yWeight) in ys)
        {
            foreach (var (z, zWeight) in zs)
            {
                sum += yWeight * zWeight * (variogram.Gamma(new(x, y, z)) + variogram.Gamma(new(x, -y, z)) + variogram.Gamma(new(x, y, -z)) + variogram.Gamma(new(x, -y, -z)));
            }
        }

        return sum / 4;
    }
}
