using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The default plan of a Gaussian variable with a mean of zero, as the sum of its <see cref="FieldParts"/>. The long
/// field is drawn at the samples, and from there at the nodes. The main field is drawn from what that leaves of the
/// samples, and the noise comes last.
/// </summary>
internal sealed class GaussianField
{
    private readonly FieldParts parts;
    private readonly FieldPlan main;

    /// <summary>Null where there is no long field; the first also where there are no samples.</summary>
    private readonly FieldPlan? longAtSamples, longAtNodes;

    /// <summary>Each field has the path that suits it. This is the long field's slot for each slot of the main one.</summary>
    private readonly int[] longSlots;

    /// <summary>The scratch fields that go with each field of the caller's.</summary>
    private readonly ConditionalWeakTable<LaneField, Scratch> scratches = [];

    /// <param name="data">The values at the samples for which the mean is to be exact; null when each realization has its own.</param>
    /// <param name="realization">Zero for the shared path.</param>
    public GaussianField(
        SimulatedVariable variable, double[]? data, CellLayout layout, SimulationOptions options, int realization, RunContext context)
    {
        parts = FieldParts.Split(variable.Variogram);
        var planner = new FieldPlanner(variable.Variogram, variable.Locations, layout, options, realization, context);
        var kriging = data is null ? null : planner.KrigeAll(data);
        data ??= variable.Conditioning;
        FieldPlan WithShifts(IKrigingPlan weights, VariogramModel field, double[] ofData) =>
            new(weights, kriging is null ? [] : FieldPlanner.Shifts(weights, ofData, planner.FirstMeans(kriging, field, weights.Path)));

        if (parts.Long is { } field)
        {
            double[] atSamples = kriging?.At(variable.Locations, field, context) ?? new double[data.Length];
            if (data.Length > 0)
            {
                var weights = planner.PlanAtSamples(field, new(parts.Noise + parts.Main.Nugget, parts.Main.Structures));
                double[] inOrder = new double[data.Length];
                for (int sample = 0; sample < data.Length; sample++) inOrder[weights.Path.Slots[sample] - data.Length] = atSamples[sample];
                longAtSamples = new(weights, kriging is null ? [] : FieldPlanner.Shifts(weights, data, inOrder));
            }

            longAtNodes = WithShifts(planner.Plan(field, noise: 0), field, atSamples);
            data = [.. data.Zip(atSamples, (value, ofLong) => value - ofLong)];
        }

        main = WithShifts(planner.Plan(parts.Main, parts.Noise), parts.Main, data);
        longSlots = longAtNodes is null ? [] : SlotsIn(longAtNodes.Path);
    }

    public NodePath Path => main.Path;

    /// <summary>Draws the nodes of a field whose data are set, and leaves those as they were.</summary>
    /// <param name="scale">Multiplies every random part. With zero, this kriges.</param>
    public void Draw(LaneField field, float scale, Func<string, RandomKey> keyOf, int firstIndex, RunContext context)
    {
        void Draw(FieldPlan plan, LaneField target, string purpose) => plan.Draw(target, new GaussianDrawer.Plain(scale), keyOf(purpose), firstIndex, context);

        int dataCount = Path.DataCount;
        var scratch = longAtNodes is null ? null : scratches.GetValue(field, _ => new(this));
        if (scratch?.AtSamples is { } atSamples)
        {
            atSamples.CopyFrom(field, ..dataCount);
            Draw(longAtSamples!, atSamples, "long field at the samples");
            for (int sample = 0; sample < dataCount; sample++) atSamples.Line(longAtSamples!.Path.Slots[sample]).CopyTo(scratch.AtNodes.Line(sample));
            field.Add(scratch.AtNodes, longSlots, ..dataCount, factor: -1);
        }

        Draw(main, field, "draws");
        if (scratch is not null)
        {
            Draw(longAtNodes!, scratch.AtNodes, "long field");
            field.Add(scratch.AtNodes, longSlots, dataCount.., factor: 1);
            if (scratch.AtSamples is not null) field.CopyFrom(scratch.AtSamples, ..dataCount);
        }

        field.AddNoise(dataCount.., scale * Math.Sqrt(parts.Noise), keyOf("nugget"), firstIndex, context);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] SlotsIn(NodePath other)
    {
        var (own, others) = (Path.Slots, other.Slots);
        var slots = LargeArray.Of<int>(Path.SlotCount);
        for (int datum = 0; datum < Path.DataCount; datum++) slots[datum] = datum;
        for (int cell = 0; cell < own.Length; cell++)
        {
            if (own[cell] >= 0) slots[own[cell]] = others[cell];
        }

        return slots;
    }

    private sealed class Scratch(GaussianField plan)
    {
        public LaneField? AtSamples { get; } = plan.longAtSamples is { } atSamples ? new(atSamples.Path) : null;

        public LaneField AtNodes { get; } = new(plan.longAtNodes!.Path);
    }
}
