using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>Gathers the mean and the variance of one variable over a stream of realizations, in Gaussian units where it has them.</summary>
internal sealed class FluctuationObserver
{
    private const int CellsInTask = 1 << 14;

    /// <summary>The exact figures of scattered targets take a sum over all pairs, which is not done unasked for more than these.</summary>
    private const int MostScattered = 10_000;

    private readonly List<(double Mean, double Variance)> moments = [];
    private readonly string name;
    private readonly CellLayout layout;
    private readonly SimulatedVariable? source;
    private readonly GaussianUnits? units;
    private readonly int[] cells;
    private readonly double[] weights;

    /// <param name="first">Sets the cells and the units; it is not yet added.</param>
    public FluctuationObserver(BlockModel first, string name, RunContext context)
    {
        (this.name, layout, cells, source) = (name, first.Grid, first.Grid.ActiveCells(), GaussianUnits.Source(first, name));
        weights = DomainCovariance.VolumeShares(layout, cells);
        units = source?.Transform is { } transform ? new(transform) : null;
        context.Verbose($"{name} is measured {(units is null ? "as it is" : "in normal scores")}.");
    }

    public void Add(BlockModel realization, RunContext context)
    {
        realization.RequireSameCells(layout);
        var own = GaussianUnits.Source(realization, name);
        if (!ReferenceEquals(own, source) && (own?.Variogram.Text != source?.Variogram.Text || own?.Transform?.Mean != source?.Transform?.Mean))
        {
            throw GeostatException.Of("MixedRealizations", $"Realization {realization.Index} of '{name}' has another variogram or histogram than the first. Pass one simulation at a time.");
        }

        double[] values = realization.Numbers(name).ToArray();
        double origin = units is null ? values[cells[0]] : 0;
        var parts = new (double Sum, double Squares)[(cells.Length - 1) / CellsInTask + 1];
        context.ForRanges(cells.Length, CellsInTask, (start, end) =>
        {
            double sum = 0, squares = 0;
            for (int i = start; i < end; i++)
            {
                var (score, hidden) = units?.Score(values[cells[i]]) ?? (values[cells[i]] - origin, 0);
                sum += weights[i] * score;
                squares += weights[i] * (score * score + hidden);
            }

            parts[start / CellsInTask] = (sum, squares);
        });
        double mean = parts.Sum(part => part.Sum), square = parts.Sum(part => part.Squares);
        moments.Add(double.IsFinite(square) ? (origin + mean, Math.Max(0, square - mean * mean)) : throw GeostatException.Of("MissingCells",
            $"Realization {realization.Index} lacks a value of '{name}' in a cell that is not masked. Mask such cells in the grid."));
    }

    public ErgodicFluctuation Result(RunContext context)
    {
        if (units?.HiddenVariance > GaussianUnits.Negligible)
        {
            context.Warn($"Tied values of '{name}' hide {units.HiddenVariance:P0} of the variance of its scores, so the realizations fluctuate more than these figures show. Simulate the scores with -NoTransform to see it all.");
        }

        return ErgodicFluctuation.Observed(name, [.. moments.Select(m => m.Mean)], [.. moments.Select(m => m.Variance)],
            source is not null && (layout is Grid || cells.Length <= MostScattered) ? ErgodicFluctuation.Exact(layout, source.Variogram, context) : null);
    }
}
