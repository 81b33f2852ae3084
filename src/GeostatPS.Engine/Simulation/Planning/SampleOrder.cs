using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The samples in an order that goes from few and far apart to all of them, each kriged from its nearest earlier ones.
/// That tells how much each adds, and gives a sparse stand-in for the inverse of their covariance matrix (Vecchia, 1988).
/// </summary>
internal sealed unsafe class SampleOrder
{
    private const int Width = Lanes.Count, Neighbors = 16;

    private readonly SimulationPlan plan;
    private readonly double leastVariance;

    /// <param name="locations">They all differ.</param>
    public SampleOrder(Point[] locations, VariogramModel variogram, RunContext context)
    {
        (Locations, Frame) = (locations, new Remoteness(variogram).Typical);
        var everywhere = new SearchEllipsoid(Frame, double.PositiveInfinity);
        var path = new SimulationPath(new PointSet(locations, 3), [], everywhere, RunContext.DefaultSeed, 0, context);
        plan = SimulationPlan.Build(path, variogram, Neighbors, ordinary: false, context);
        leastVariance = 1e-6 * variogram.Sill;
    }

    public Point[] Locations { get; }

    public Frame Frame { get; }

    /// <summary>A path with the samples as its data, and a node at the place of each, in this order. Its cells are the samples.</summary>
    public NodePath PathOverSites() => new SitePath(Locations, plan.Path);

    /// <summary>The distance from a sample to the nearest earlier one, in some frame; infinite for the first.</summary>
    public double Spacing(int sample, Frame frame)
    {
        int nearest = *(int*)plan.Column(plan.Path.Slots[sample]);
        return nearest < 0 ? double.PositiveInfinity : frame.Apply(plan.Path.Locations[nearest] - Locations[sample]).Length;
    }

    /// <summary>Nearly the x with C x = b: B' D⁻¹ B b, where B takes each sample's estimate from it and D holds the kriging variances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SolveRoughly(double[] values)
    {
        int[] slots = plan.Path.Slots;
        var bySlot = new double[values.Length];
        for (int sample = 0; sample < values.Length; sample++) bySlot[slots[sample]] = values[sample];

        var solved = new double[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            int* neighbors = (int*)plan.Column(node);
            float* weights = plan.Column(node) + Neighbors * Width;
            int end = Math.Min(node, Neighbors) * Width;
            double error = bySlot[node];
            for (int j = 0; j < end; j += Width) error -= weights[j] * bySlot[neighbors[j]];

            double deviation = plan.Deviation(node);
            error /= Math.Max(deviation * deviation, leastVariance);
            solved[node] += error;
            for (int j = 0; j < end; j += Width) solved[neighbors[j]] -= weights[j] * error;
        }

        GC.KeepAlive(plan);
        return Array.ConvertAll(slots, slot => solved[slot]);
    }

    private sealed class SitePath(Point[] data, SimulationPath order) : NodePath
    {
        public override int DataCount => data.Length;

        public override int NodeCount => data.Length;

        public override int[] Slots { get; } = Array.ConvertAll(order.Slots, node => data.Length + node);

        public override int[] StageEnds => order.StageEnds;

        public override (int Cell, int Datum)[] OnData => [];

        public override Point Location(int slot) => slot < data.Length ? data[slot] : order.Locations[slot - data.Length];
    }
}
