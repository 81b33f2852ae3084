using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>One variable's plan, and the Gaussian ways to draw from it. Both cokrigings reduce to the simple kriging weights.</summary>
internal sealed unsafe class GaussianDrawer
{
    private readonly SimulatedVariable variable;
    private readonly SimulationPlan plan;
    private readonly RandomKey key;
    private readonly bool collocated;

    /// <summary>The secondary at each slot, in the units of the primary's standard deviation.</summary>
    private readonly float[]? secondary;

    /// <param name="realization">Zero for the shared path.</param>
    public GaussianDrawer(SimulatedVariable variable, CellLayout layout, GaussianOptions options, int realization, RunContext context)
    {
        this.variable = variable;
        var path = new SimulationPath(layout, variable.Locations, SearchEllipsoid.For(variable.Variogram, options.SearchRadius), options.Seed, realization, context);
        plan = SimulationPlan.Build(path, variable.Variogram, options.Neighbors, options.Kriging == KrigingType.Ordinary, context);
        key = variable.DrawKey(options.Seed);
        collocated = options.Cokriging == SecondaryCokriging.Collocated;
        if (variable.Secondary is not { } scores) return;

        double scale = Math.Sqrt(variable.Variogram.Sill);
        secondary = new float[path.Locations.Length];
        for (int cell = 0; cell < path.Slots.Length; cell++)
        {
            if (path.Slots[cell] >= 0) secondary[path.Slots[cell]] = (float)(scale * scores.AtCells[cell]);
        }

        for (int datum = 0; datum < path.DataCount; datum++) secondary[datum] = (float)(scale * scores.AtSamples[datum]);
    }

    public SimulationPath Path => plan.Path;

    public LaneField NewField() => NewField(Path, variable);

    /// <summary>A field that holds the variable's scores at the data, and back-transforms with its transform.</summary>
    public static LaneField NewField(SimulationPath path, SimulatedVariable variable)
    {
        var field = new LaneField(path, variable.Values);
        field.SetData(variable.Conditioning);
        if (variable.Transform is { } transform) Array.Fill(field.Restorers, values => transform.FromScores(values, values));
        return field;
    }

    public void Draw(LaneField field, int firstIndex, double varianceFactor, RunContext context)
    {
        float scale = (float)Math.Sqrt(varianceFactor), correlation = (float)(variable.Secondary?.Correlation ?? 0);
        if (secondary is null) DrawKernel.Run(plan, field, new Plain(scale), key, firstIndex, context);
        else if (collocated) DrawKernel.Run(plan, field, new Collocated(secondary, Path.DataCount, correlation, (float)variable.Variogram.Sill, scale), key, firstIndex, context);
        else DrawKernel.Run(plan, field, new Shifted(IntrinsicShifts, scale * MathF.Sqrt(1 - correlation * correlation)), key, firstIndex, context);
    }

    /// <summary>Intrinsic cokriging adds ρ times the error with which the same weights krige the secondary.</summary>
    private float[] IntrinsicShifts => field ??= [.. Enumerable.Range(0, Path.NodeCount).Select(node =>
    {
        float* column = plan.Column(node);
        double error = secondary![Path.DataCount + node];
        for (int j = 0; j < plan.Neighbors; j++)
        {
            int slot = ((int*)column)[j * Lanes.Count];
            if (slot >= 0) error -= column[(plan.Neighbors + j) * Lanes.Count] * secondary[slot];
        }

        return (float)(variable.Secondary!.Correlation * error);
    })];

    internal readonly struct Plain(float scale) : IDrawRule
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Draw<T>(int node, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T> => T.Fma(T.All(scale * deviation), noise, estimate);
    }

    private readonly struct Shifted(float[] shifts, float scale) : IDrawRule
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Draw<T>(int node, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T> =>
            T.Fma(T.All(scale * deviation), noise, estimate + T.All(shifts[node]));
    }

    /// <summary>
    /// Under the Markov model, with simple kriging variance v, the secondary's weight is w = ρ v / (1 - ρ² (1 - v)),
    /// and the other weights and the variance shrink by 1 - ρ w.
    /// </summary>
    private readonly struct Collocated(float[] secondary, int dataCount, float correlation, float sill, float scale) : IDrawRule
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Draw<T>(int node, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T>
        {
            float variance = deviation * deviation / sill, weight = correlation * variance / (1 - correlation * correlation * (1 - variance));
            float shrink = 1 - correlation * weight;
            return T.Fma(T.All(scale * deviation * MathF.Sqrt(shrink)), noise, T.Fma(T.All(shrink), estimate, T.All(weight * secondary[dataCount + node])));
        }
    }
}
