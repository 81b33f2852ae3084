using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Resources;

/// <summary>Gathers the mean grade in slices across each axis of a grid, one block model at a time.</summary>
internal sealed class Swaths
{
    private const int UsualSlices = 20;

    private readonly string property;
    private readonly Grid grid;
    private readonly Samples? samples;
    private readonly SwathAxis[] axes;

    /// <summary>For each model, and each axis, the content and the volume of each layer of cells.</summary>
    private readonly List<Layers[]> models = [];

    /// <param name="samples">Of one property, with their weights.</param>
    /// <param name="width">Left out, it follows from the number of samples.</param>
    public Swaths(string property, Grid grid, Samples? samples, double? width = null)
    {
        (this.property, this.grid, this.samples) = (property, grid, samples);
        int slices = samples is null ? UsualSlices : (int)Math.Clamp(0.7 * Math.Sqrt(samples.Count), 4, 25);
        int Thickness(int axis) => width is { } given
            ? (int)Math.Clamp(Math.Round(Require.Positive(given, "-Width") / grid.Size[axis]), 1, grid.Count[axis])
            : (grid.Count[axis] - 1) / slices + 1;
        axes = [.. Enumerable.Range(0, grid.Dimension).Where(axis => grid.Count[axis] > 1).Select(axis => new SwathAxis(axis, Thickness(axis)))];
    }

    public void Add(double[] values)
    {
        Layers alongX = new(grid.Nx), alongY = new(grid.Ny), alongZ = new(grid.Nz);
        for (int row = 0; row < grid.Ny * grid.Nz; row++)
        {
            double content = 0, volume = 0;
            for (int x = 0, cell = row * grid.Nx; x < grid.Nx; x++, cell++)
            {
                if (double.IsNaN(values[cell])) continue;
                double share = grid.Fraction(cell);
                alongX.Add(x, share * values[cell], share);
                content += share * values[cell];
                volume += share;
            }

            alongY.Add(row % grid.Ny, content, volume);
            alongZ.Add(row / grid.Ny, content, volume);
        }

        models.Add([alongX, alongY, alongZ]);
    }

    /// <summary>The slices that hold any of the model.</summary>
    public SwathSlice[] Finish() => [.. axes.SelectMany(Slices)];

    private IEnumerable<SwathSlice> Slices(SwathAxis along)
    {
        var (axis, thickness) = along;
        bool isTurned = grid.Azimuth != 0 && axis < 2;
        double firstCentre = isTurned ? grid.Size[axis] / 2 : grid.Origin[axis];
        int SliceOf(Point place) => grid.Locate(place) < 0 ? -1 : (int)Math.Floor(grid.ToCells(place)[axis] + 0.5) / thickness;
        var inSlices = Enumerable.Range(0, samples?.Count ?? 0).ToLookup(sample => SliceOf(samples!.Locations[sample]));
        for (int first = 0; first < grid.Count[axis]; first += thickness)
        {
            int end = Math.Min(grid.Count[axis], first + thickness);
            double[] means = [.. models.Select(model => model[axis].Mean(first..end)).Where(double.IsFinite)];
            if (means.Length == 0) continue;
            var spread = new Histogram(means);
            int[] inside = [.. inSlices[first / thickness]];
            yield return new()
            {
                Property = property,
                Axis = "XYZ"[axis].ToString(),
                Position = firstCentre + grid.Size[axis] * (first + end - 1) / 2,
                Width = grid.Size[axis] * (end - first),
                Mean = spread.Mean,
                P10 = spread.Quantile(0.1),
                P90 = spread.Quantile(0.9),
                SampleMean = SampleMean(inside),
                SampleCount = inside.Length,
                IsTurned = isTurned,
            };
        }
    }

    private double? SampleMean(int[] inside)
    {
        double weight = inside.Sum(sample => samples!.Weights[sample]);
        return weight > 0 ? inside.Sum(sample => samples!.Weights[sample] * samples.Values[0][sample]) / weight : null;
    }

    /// <param name="Thickness">Of a slice, in cells.</param>
    private sealed record SwathAxis(int Axis, int Thickness);

    private sealed class Layers(int count)
    {
        private readonly double[] contents = new double[count], volumes = new double[count];

        public void Add(int layer, double content, double volume)
        {
            contents[layer] += content;
            volumes[layer] += volume;
        }

        public double Mean(Range layers) => contents[layers].Sum() / volumes[layers].Sum();
    }
}
