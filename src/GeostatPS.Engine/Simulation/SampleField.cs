using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A standard Gaussian field at the samples' own locations, as y = L w with w independent. Drawing from it is the
/// spatial bootstrap; solving for w is generalised least squares. For many samples a sequential plan stands in for L.
/// </summary>
internal abstract class SampleField
{
    /// <summary>Up to this many samples the whole matrix is factored, which takes about a second.</summary>
    public const int MostForMatrix = 2500;

    /// <summary>Far more than usual, and at any distance, since the variance of a mean rests on the far covariances.</summary>
    private const int Neighbors = 128;

    /// <summary>A sample with less than this share of its variance to itself repeats others.</summary>
    private const double Redundant = 1e-7;

    /// <param name="locations">They all differ.</param>
    /// <param name="variogram">Only its shape counts.</param>
    public static SampleField For(Point[] locations, VariogramModel variogram, RunContext context, int mostForMatrix = MostForMatrix, int neighbors = Neighbors)
    {
        variogram = variogram.RequireBounded("The uncertainty of a mean").WithSill(1);
        return locations.Length <= mostForMatrix ? new Factored(locations, variogram, context) : new Planned(locations, variogram, neighbors, context);
    }

    /// <summary>Up to 16 draws, each with a value for every sample. A draw depends on the seed, the purpose and its index alone.</summary>
    public abstract double[][] Draw(int seed, string purpose, int firstIndex, int count, RunContext context);

    /// <summary>The independent values w behind these ones, in an order of the field's own, without those of redundant samples.</summary>
    public abstract double[] Whiten(double[] values);

    private sealed class Factored : SampleField
    {
        private readonly CholeskyFactor matrix;

        public Factored(Point[] locations, VariogramModel variogram, RunContext context)
        {
            int[] all = [.. Enumerable.Range(0, locations.Length)];
            matrix = new(all.Length);
            context.For(all.Length, i => KrigingSystem.Covariances(variogram, locations, all.AsSpan(0, i + 1), locations[i], matrix.Row(i)));
            matrix.Factor(all.Length, Redundant, context);
        }

        public override double[][] Draw(int seed, string purpose, int firstIndex, int count, RunContext context)
        {
            var draws = new double[count][];
            for (int draw = 0; draw < count; draw++)
            {
                var random = new RandomStream(seed, purpose, firstIndex + draw);
                draws[draw] = new double[matrix.Count];
                foreach (ref double value in draws[draw].AsSpan()) value = random.NextNormal();
            }

            // From the last row up, each product may overwrite the noise that only it still needed.
            for (int i = matrix.Count - 1; i >= 0; i--)
            {
                foreach (double[] draw in draws) draw[i] = CholeskyFactor.Dot(matrix.Row(i), draw, i + 1);
            }

            return draws;
        }

        public override double[] Whiten(double[] values)
        {
            double[] solved = [.. values];
            matrix.Forward(solved);
            return [.. solved.Where((_, i) => !matrix.IsDropped(i))];
        }
    }

    private sealed unsafe class Planned : SampleField
    {
        private readonly SimulationPlan plan;

        public Planned(Point[] locations, VariogramModel variogram, int neighbors, RunContext context)
        {
            var layout = new PointSet(locations, 3);
            RealizationStream.RequireMemory(layout, 1, neighbors);
            context.Verbose($"{locations.Length:N0} samples are too many for a matrix, so each is conditioned on {neighbors} others in turn.");
            var search = SearchEllipsoid.For(variogram) with { Radius = double.PositiveInfinity };
            plan = SimulationPlan.Build(new(layout, [], search, RunContext.DefaultSeed, 0, context), variogram, neighbors, false, context);
        }

        public override double[][] Draw(int seed, string purpose, int firstIndex, int count, RunContext context)
        {
            var field = new LaneField(plan.Path, []);
            DrawKernel.Run(plan, field, new GaussianDrawer.Plain(1), RandomKey.For(seed, purpose), firstIndex, context);
            return Array.ConvertAll(field.Extract(0, count, context with { Threads = 1 }), draw => draw.ToArray());
        }

        public override double[] Whiten(double[] values)
        {
            var bySlot = new double[values.Length];
            for (int i = 0; i < values.Length; i++) bySlot[plan.Path.Slots[i]] = values[i];
            return [.. Enumerable.Range(0, values.Length).Where(node => plan.Deviation(node) > Math.Sqrt(Redundant)).Select(node =>
            {
                float* column = plan.Column(node);
                double error = bySlot[node];
                for (int j = 0; j < plan.Neighbors && ((int*)column)[j * Lanes.Count] is >= 0 and var slot; j++) error -= column[(plan.Neighbors + j) * Lanes.Count] * bySlot[slot];
                return error / plan.Deviation(node);
            })];
        }
    }
}
