using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>Sums the pairs of a grid. All pairs with one offset in cells share a lag, so whole rows are summed at once.</summary>
internal static class GridPairs
{
    private const int Parts = 32;

    /// <returns>The sums of each series and lag.</returns>
    public static LagSums[,] Sum(Grid grid, VariogramSeries[] series, LagDirection direction, RunContext context)
    {
        var offsets = Offsets(grid, direction, context);
        var parts = new LagSums[Math.Clamp(offsets.Count, 1, Parts)][,];
        context.For(parts.Length, part =>
        {
            var sums = parts[part] = new LagSums[series.Length, direction.LagCount + 1];
            var distances = new double[grid.Nx];
            for (int i = part; i < offsets.Count; i += parts.Length)
            {
                context.ThrowIfStopped();
                var offset = offsets[i];
                Array.Fill(distances, offset.Distance);
                for (int s = 0; s < series.Length; s++)
                {
                    var sum = SumRows(grid, series[s], offset, direction.IsSymmetric, distances.AsSpan(0, grid.Nx - Math.Abs(offset.X)));
                    for (int lag = offset.FirstLag; lag <= offset.LastLag; lag++) sums[s, lag].Add(sum);
                }
            }
        }, $"Pairing cells in {direction.Name}");
        return LagSums.Total(parts);
    }

    private static LagSums SumRows(Grid grid, VariogramSeries series, Offset offset, bool symmetric, ReadOnlySpan<double> distances)
    {
        LagSums sum = default;
        int length = distances.Length, shift = offset.X + grid.Nx * (offset.Y + grid.Ny * offset.Z);
        for (int z = Math.Max(0, -offset.Z); z < grid.Nz - Math.Max(0, offset.Z); z++)
        {
            for (int y = Math.Max(0, -offset.Y); y < grid.Ny - Math.Max(0, offset.Y); y++)
            {
                int tail = Math.Max(0, -offset.X) + grid.Nx * (y + grid.Ny * z), head = tail + shift;
                sum.Add(series.Measure, symmetric, distances,
                    new(series.First.AsSpan(tail, length), series.First.AsSpan(head, length)), new(series.Second.AsSpan(tail, length), series.Second.AsSpan(head, length)));
            }
        }

        return sum;
    }

    private static List<Offset> Offsets(Grid grid, LagDirection direction, RunContext context)
    {
        int Most(int axis, int cells) => (int)Math.Min(cells - 1, direction.Span[axis] / grid.Spacing[axis] + 1);
        int nx = Most(0, grid.Nx), ny = Most(1, grid.Ny), nz = Most(2, grid.Nz);
        var test = new PairTest(direction);
        List<Offset> offsets = [];
        for (int z = 0; z <= nz; z++)
        {
            for (int y = z == 0 ? 0 : -ny; y <= ny; y++)
            {
                context.ThrowIfStopped();
                for (int x = z == 0 && y == 0 ? 1 : -nx; x <= nx; x++)
                {
                    Point step = grid.Offset(x, y, z);
                    if (test.Classify(Vector256.Create(step.X), Vector256.Create(step.Y), Vector256.Create(step.Z), out var distance, out var first, out var last, out uint backward) == 0) continue;
                    int sign = backward == 0 ? 1 : -1;
                    offsets.Add(new(sign * x, sign * y, sign * z, distance[0], (int)first[0], (int)last[0]));
                }
            }
        }

        return offsets;
    }

    private readonly record struct Offset(int X, int Y, int Z, double Distance, int FirstLag, int LastLag);
}
