using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>The mean grade in slices across each axis of the grid: of the realizations, and of the declustered samples.</summary>
internal sealed class Swaths
{
    private const int MostCells = 100_000;
    private readonly Samples samples;
    private readonly Grid grid;
    private readonly int[] cells;
    private readonly (int Axis, int Width, int[] SliceOf, List<double[]> Means)[] axes;

    /// <param name="samples">Of one property, with their weights.</param>
    public Swaths(Samples samples, Grid grid)
    {
        (this.samples, this.grid) = (samples, grid);
        int[] active = grid.ActiveCells(), stride = [1, grid.Nx, grid.Nx * grid.Ny];
        cells = [.. EvenSample.Indices(active.Length, MostCells).Select(i => active[i])];
        int slices = (int)Math.Clamp(0.7 * Math.Sqrt(samples.Count), 4, 25);
        axes = [.. Enumerable.Range(0, grid.Dimension).Where(axis => grid.Count[axis] > 1).Select(axis => (Axis: axis, Width: (grid.Count[axis] - 1) / slices + 1))
            .Select(one => (one.Axis, one.Width, Array.ConvertAll(cells, cell => cell / stride[one.Axis] % grid.Count[one.Axis] / one.Width), new List<double[]>()))];
    }

    public void Add(BlockModel realization)
    {
        double[] all = realization.GetValues(samples.Names[0]), values = Array.ConvertAll(cells, cell => all[cell]);
        foreach (var (axis, width, sliceOf, means) in axes) means.Add(SliceMeans((grid.Count[axis] - 1) / width + 1, sliceOf, values, null));
    }

    public IEnumerable<Panel> Draw()
    {
        string name = samples.Names[0];
        foreach (var (axis, width, _, means) in axes)
        {
            bool turned = grid.Azimuth != 0 && axis < 2;
            double At(int slice) => (turned ? grid.Size[axis] / 2 : grid.Origin[axis]) + grid.Size[axis] * (slice * width + Math.Min(grid.Count[axis], (slice + 1) * width) - 1) / 2;
            int[] sliceOf = Array.ConvertAll(samples.Locations, at => grid.Locate(at) < 0 ? -1 : (int)Math.Floor(grid.ToCells(at)[axis] + 0.5) / width);
            var data = SliceMeans(means[0].Length, sliceOf, samples.Values[0], samples.Weights).Select((mean, slice) => (At(slice), mean));
            var spread = Enumerable.Range(0, means[0].Length).Where(slice => !double.IsNaN(means[0][slice])).Select(slice => (X: At(slice), Of: new Histogram([.. means.Select(one => one[slice])]))).ToList();
            string along = turned ? $"Distance along the grid's {"XY"[axis]}" : MapView.AxisNames[axis];
            yield return new Panel($"Swath of {name}", along, $"Mean of {name}", $"Slices {Palette.Number(width * grid.Size[axis])} wide")
                .Band(spread.Select(slice => (slice.X, slice.Of.Quantile(0.1), slice.Of.Quantile(0.9))), "P10 to P90")
                .Line(spread.Select(slice => (slice.X, slice.Of.Mean)), "Model").Points(data, "Declustered samples", Palette.Red);
        }
    }

    /// <summary>NaN for a slice that holds nothing.</summary>
    private static double[] SliceMeans(int count, int[] sliceOf, double[] values, double[]? weights)
    {
        double[] sums = new double[count], totals = new double[count];
        for (int i = 0; i < values.Length; i++)
        {
            if (sliceOf[i] < 0) continue;
            sums[sliceOf[i]] += values[i] * (weights?[i] ?? 1);
            totals[sliceOf[i]] += weights?[i] ?? 1;
        }

        return [.. sums.Zip(totals, (sum, total) => sum / total)];
    }
}
