using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>Proportions that vary smoothly in space: the weighted samples, blurred by a Gaussian kernel on a lattice.</summary>
internal sealed class ProportionTrend
{
    /// <summary>Nodes to a standard deviation, which is a third of the radius.</summary>
    private const int Density = 2, Reach = 3 * Density, MostNodes = 20_000_000;

    /// <summary>The global proportions count as this many samples, and as this share of the rest, so that no type is ever ruled out.</summary>
    private const double PriorSamples = 1, PriorShare = 0.01;

    private readonly double[] global;
    private readonly Grid lattice;
    private readonly double[][] sums;

    /// <param name="radii">One for all axes, or one for each.</param>
    public ProportionTrend(RockSamples samples, double[] global, IReadOnlyList<double> radii)
    {
        if (radii.Count != 1 && radii.Count != samples.Dimension) throw Require.Invalid($"-TrendRadius takes one distance, or one for each of {samples.Dimension} axes.");
        this.global = global;
        var box = Box.Around(samples.Locations);
        double Step(int axis) => Require.Positive(radii[axis % radii.Count], "-TrendRadius") / Reach;
        double[] steps = [.. Enumerable.Range(0, samples.Dimension).Select(Step)];
        double[] counts = [.. steps.Select((step, axis) => Math.Ceiling(box.Size[axis] / step) + 2 * Reach + 3)];
        if (counts.Aggregate((a, b) => a * b) * global.Length > MostNodes) throw Require.Invalid($"-TrendRadius is too short for a trend over these samples. Raise it.");

        lattice = new(Array.ConvertAll(counts, count => (int)count), steps, [.. steps.Select((step, axis) => box.Low[axis] - (Reach + 1) * step)]);
        sums = Array.ConvertAll(global, _ => new double[lattice.CellCount]);
        double meanWeight = samples.Weights.Average();
        for (int i = 0; i < samples.Count; i++)
        {
            foreach (var (node, share) in Around(samples.Locations[i])) sums[samples.Types[i]][node] += share * samples.Weights[i] / meanWeight;
        }

        int[] strides = [1, lattice.Nx, lattice.Nx * lattice.Ny];
        for (int axis = 0; axis < samples.Dimension; axis++) sums = Array.ConvertAll(sums, own => Blur(own, strides[axis], lattice.Count[axis]));
    }

    public double[] At(Point location)
    {
        var local = new double[global.Length];
        foreach (var (node, share) in Around(location))
        {
            for (int type = 0; type < local.Length; type++) local[type] += share * sums[type][node];
        }

        double near = local.Sum();
        double prior = PriorSamples + PriorShare * near;
        for (int type = 0; type < local.Length; type++) local[type] = (local[type] + prior * global[type]) / (near + prior);
        return local;
    }

    private static double[] Blur(double[] values, int stride, int count)
    {
        double[] kernel = [.. Enumerable.Range(0, Reach + 1).Select(step => Math.Exp(-0.5 * step * step / Density / Density))];
        var blurred = new double[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            int position = node / stride % count;
            for (int step = Math.Max(-Reach, -position); step <= Reach && position + step < count && values[node] != 0; step++)
            {
                blurred[node + step * stride] += kernel[Math.Abs(step)] * values[node];
            }
        }

        return blurred;
    }

    /// <summary>The nodes around a location, with their shares in a linear interpolation.</summary>
    private IEnumerable<(int Node, double Share)> Around(Point location)
    {
        Point at = lattice.ToCells(location);
        for (int corner = 0; corner < 1 << lattice.Dimension; corner++)
        {
            int node = 0;
            double share = 1;
            for (int axis = lattice.Dimension - 1; axis >= 0; axis--)
            {
                double position = Math.Clamp(at[axis], 0, lattice.Count[axis] - 1.001);
                int step = (int)position + (corner >> axis & 1);
                node = node * lattice.Count[axis] + step;
                share *= 1 - Math.Abs(position - step);
            }

            yield return (node, share);
        }
    }
}
