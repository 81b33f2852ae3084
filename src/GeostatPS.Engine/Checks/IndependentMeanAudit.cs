using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Statistics;
using MathNet.Numerics.Statistics;
using Histogram = GeostatPS.Engine.Statistics.Histogram;

namespace GeostatPS.Engine.Checks;

/// <summary>
/// Compares the mean of the realizations with two estimates that owe nothing to the given weights. One gives each cell its
/// nearest sample. The other goes over to the samples' declustered mean where a cell is beyond their reach.
/// </summary>
internal sealed class IndependentMeanAudit(SimulatedVariable variable, CellLayout layout)
{
    private const string Check = "Independent mean";
    private const int MostCells = 1 << 15, FewestSamples = 10;

    private readonly int[] cells = Conditioning.Spread(layout, MostCells);
    private readonly RunningStatistics means = new();

    public IReadOnlyList<int> Cells => cells;

    public void Add(CellValues values) => means.Push(cells.Average(values.At));

    public CheckResult Judge(double tolerance, RunContext context)
    {
        if (variable.Locations.Length < FewestSamples) return CheckResult.Untested(variable.Name, Check, $"There are fewer than {FewestSamples} samples.");
        if (variable.Secondary is not null) return CheckResult.Untested(variable.Name, Check, "A secondary variable may rightly move the mean.");
        Point[] centres = Array.ConvertAll(cells, layout.Centre);
        var nearest = new int[cells.Length];
        NeighborIndex.Search(variable.Locations, centres, new Remoteness(variable.Variogram).Typical, 1, double.PositiveInfinity, context,
            () => (cell, found, _) => nearest[cell] = found[0]);

        double[] byDensity = DensityDeclustering.Of(variable.Locations, context.Quiet).Weights;
        var declustered = new Histogram(variable.Values, byDensity);
        double Reverting(int cell)
        {
            double correlation = variable.Variogram.Covariance(centres[cell] - variable.Locations[nearest[cell]]) / variable.Variogram.Sill;
            return double.Lerp(declustered.Mean, variable.Values[nearest[cell]], Math.Clamp(correlation, 0, 1));
        }

        double byNearest = nearest.Average(sample => variable.Values[sample]);
        double reverting = Enumerable.Range(0, cells.Length).Average(Reverting);
        double expected = Math.Clamp(means.Mean, Math.Min(byNearest, reverting), Math.Max(byNearest, reverting));

        // Two sound sets of weights differ by chance, and by more the fewer samples they lean on.
        double chance = 0.5 * declustered.StandardDeviation * Math.Sqrt(byDensity.Sum(weight => weight * weight)) / byDensity.Length;
        double scale = MeanScale.Of(expected, declustered.Minimum, declustered.StandardDeviation);
        var part = CheckPart.Compare(means, expected, 1.5 * tolerance * scale + 2 * chance) with { Widest = 0.5 * scale };
        return CheckPart.Judge(variable.Name, Check, [part],
            "That is from the samples nearest to the cells. Decluster for this grid with Add-DeclusterWeight -Grid; if that is done, look for domains to model apart.");
    }
}
