using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>The one pass over a domain that the stochastic trend needs.</summary>
internal static class TrendDomain
{
    private const int CellsInTask = 1 << 13, SpreadCells = 4096;

    /// <summary>A grid on the box around the samples, widened by half their median spacing: the paper's reasonable domain.</summary>
    public static Grid Around(Samples samples, RunContext context)
    {
        var box = Box.Around(samples.Locations);
        double Extent(int axis) => box.Size[axis] > 0 ? box.Size[axis] : 1;

        // Spacing is a share of the box, so that a thin deposit gets a thin margin above and below.
        var spacings = new double[samples.Count];
        NeighborIndex.Search(samples.Locations, samples.Locations, Frame.Identity.Scaled(Extent(0), Extent(1), Extent(2)), 2, double.PositiveInfinity, context,
            () => (sample, _, squares) => spacings[sample] = Math.Sqrt(squares[^1]));
        Array.Sort(spacings);
        double widening = 1 + Math.Round(spacings[spacings.Length / 2], 3);

        int[] axes = [.. Enumerable.Range(0, samples.Dimension)];
        int[] count = Array.ConvertAll(axes, axis => box.Size[axis] == 0 ? 1 : samples.Dimension switch { 1 => 1000, 2 => 100, _ => 30 });
        double[] size = Array.ConvertAll(axes, axis => Extent(axis) * widening / count[axis]);
        context.Verbose($"Domain: the box around the samples, {widening - 1:P1} wider along each axis.");
        return new(count, size, Array.ConvertAll(axes, axis => box.Centre[axis] - size[axis] * (count[axis] - 1) / 2));
    }

    /// <summary>The mean of each term over the domain, by volume. Warns when much of the domain is far from the samples.</summary>
    public static Vector<double> MeanTerms(TrendFit fit, CellLayout domain, RunContext context)
    {
        var box = Box.Around(fit.Samples.Locations);
        var sums = new double[(domain.CellCount - 1) / CellsInTask + 1][];
        (fit.Basis.IsThreadSafe ? context : context with { Threads = 1 }).ForRanges(domain.CellCount, CellsInTask,
            (start, end) => sums[start / CellsInTask] = Sum(fit, box, domain, start, end), "Averaging the trend");
        var total = sums.Select(Vector<double>.Build.Dense).Aggregate((a, b) => a + b);
        total /= Require.Positive(total[0], "The volume of the cells");
        if (total[^1] > 0.1)
        {
            context.Warn($"{total[^1]:P0} of the domain ({domain}) lies far beyond the samples, where the trend is extrapolated and its form cannot be checked. Mask those cells, or read the result as a lower bound on the uncertainty.");
        }

        return total.SubVector(0, fit.Basis.Count);
    }

    /// <summary>The terms at some cells that are spread through a domain, and each one's share of their volume.</summary>
    public static (Matrix<double> Terms, Vector<double> Shares) Spread(TrendFit fit, CellLayout domain)
    {
        int[] cells = Conditioning.Spread(domain, SpreadCells);
        var terms = fit.Basis.Design(Array.ConvertAll(cells, cell => domain.Centre(cell).Keep(fit.Samples.Dimension)));
        return (terms, Vector<double>.Build.Dense(Array.ConvertAll(cells, domain.Volume)).Normalize(1));
    }

    /// <summary>The sum of each term times volume, and last the volume that is far from the samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Sum(TrendFit fit, Box samples, CellLayout domain, int start, int end)
    {
        double[] row = new double[fit.Basis.Count], sums = new double[row.Length + 1];
        for (int cell = start; cell < end; cell++)
        {
            if (!domain.IsActive(cell)) continue;
            Point centre = domain.Centre(cell).Keep(fit.Samples.Dimension);
            fit.Basis.Evaluate(centre, row);
            double volume = domain.Volume(cell), leverage = 0;
            for (int term = 0; term < row.Length; term++)
            {
                double product = 0;
                double[] factors = fit.Leverage[term];
                for (int earlier = 0; earlier <= term; earlier++) product += factors[earlier] * row[earlier];
                leverage += product * product;
                sums[term] += volume * row[term];
            }

            // Leverage sees samples along a diagonal; the box sees terms that never grow, such as a sine.
            if (leverage > 2 * fit.GreatestLeverage || IsFar(centre - samples.Centre, samples.Size)) sums[^1] += volume;
        }

        return sums;
    }

    private static bool IsFar(Point offset, Point size) => IsFar(offset.X, size.X) || IsFar(offset.Y, size.Y) || IsFar(offset.Z, size.Z);

    private static bool IsFar(double offset, double size) => size > 0 && Math.Abs(offset) > 0.75 * size;
}
