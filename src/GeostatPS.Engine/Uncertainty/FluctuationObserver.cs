using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>Gathers the mean and the variance of realizations, one at a time, in Gaussian units where they have them.</summary>
/// <param name="properties">Left out, all those of the first realization.</param>
internal sealed class FluctuationObserver(IReadOnlyList<string>? properties, RunContext context)
{
    private readonly List<(double Mean, double Variance)[]> moments = [];
    private CellLayout? layout;
    private string[] names = [];
    private int[] cells = [];
    private double[] weights = [];

    public void Add(BlockModel realization)
    {
        if (layout is null)
        {
            (layout, names, cells) = (realization.Grid, realization.Resolve(properties), realization.Grid.ActiveCells());
            weights = DomainCovariance.VolumeShares(layout, cells);
        }

        realization.RequireSameCells(layout);
        moments.Add([.. names.Select(name => Measure(realization, name))]);
    }

    public IEnumerable<ErgodicFluctuation> Results() => names.Select((name, property) =>
        ErgodicFluctuation.Observed(name, [.. moments.Select(m => m[property].Mean)], [.. moments.Select(m => m[property].Variance)], null));

    private (double Mean, double Variance) Measure(BlockModel realization, string name)
    {
        context.ThrowIfStopped();
        double[] values = realization.GetValues(name);
        double first = values[cells[0]], sum = 0, squares = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            double departure = values[cells[i]] - first;
            sum += weights[i] * departure;
            squares += weights[i] * departure * departure;
        }

        return double.IsFinite(squares) ? (first + sum, Math.Max(0, squares - sum * sum)) : throw GeostatException.Of("MissingCells",
            $"Realization {realization.Index} lacks a value of '{name}' in a cell that is not masked. Mask such cells in the grid.");
    }
}
