using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>One variable's plan, and the draws from its local distributions. The field holds residuals from the mean.</summary>
internal sealed class DirectDrawer : IFieldDrawer
{
    private readonly SimulatedVariable variable;
    private readonly BlockDatum[] filled;
    private readonly LocalModel model;
    private readonly FieldPlan plan;
    private readonly RandomKey key;

    /// <summary>The plan of the nearest neighbours gives the numbers of the plain method.</summary>
    private readonly bool keepsMetal;

    /// <param name="realization">Zero for the shared path.</param>
    public DirectDrawer(SimulatedVariable variable, Support[] data, LocalModel model, CellLayout layout, DirectOptions options, int realization, RunContext context)
    {
        (this.variable, this.model, key) = (variable, model, variable.DrawKey(options.Seed));
        keepsMetal = options.GivenNeighbors is null;
        var search = SearchEllipsoid.For(variable.Variogram, options.SearchRadius);
        var blocks = BlockDatum.Find(data, layout);
        filled = [.. blocks.Where(block => block.IsFilled)];
        if (blocks.Length > 0) context.Verbose($"{variable.Name}: cells fill {filled.Length:N0} of the {blocks.Length:N0} blocks that hold any, and are made to average them.");

        // A local distribution is that of the grade itself, so the nugget stays in the field.
        plan = data.All(datum => datum.IsPoint) && layout is not PointSet { HasSizes: true }
            ? FieldPlan.Whole(variable, layout, options, realization, context)
            : new(SupportPlanner.Plan(variable.Variogram, data, blocks, model, layout, search, options, realization, context), []);
    }

    /// <summary>A field that holds the data, and gives values back in original units and within the histogram.</summary>
    public static LaneField NewField(NodePath path, SimulatedVariable variable, LocalModel model)
    {
        var field = new LaneField(path, variable.Values);
        field.SetData(variable.Conditioning);

        // A spike of zeros must come back as zeros, not as the rounding left by taking the mean off in single precision.
        double mean = (float)variable.Mean, least = model.Minimum, most = model.Maximum, floor = (float)least - (float)mean;
        Array.Fill(field.Restorers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (values) =>
        {
            foreach (ref double value in values) value = value <= floor ? least : Math.Min(value + mean, most);
        });
        return field;
    }

    public LaneField NewField() => NewField(plan.Path, variable, model);

    public void Draw(LaneField field, int firstIndex, RunContext context)
    {
        float mean = (float)variable.Mean, deviation = (float)Math.Sqrt(variable.Variogram.Sill), least = (float)model.Minimum - mean, most = (float)model.Maximum - mean;
        plan.Draw(field, new Rule(model, keepsMetal ? new(model) : null, mean, 1 / deviation), key, firstIndex, context);
        BlockDatum.MatchAll(filled, field, plan.Path, least, most, deviation, context);
    }

    private readonly struct Rule(LocalModel model, ClipLedger? ledger, float mean, float perDeviation) : IDrawRule
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public unsafe T Draw<T>(int node, int lane, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T>
        {
            T values = estimate + T.All(mean);
            float spread = float.MinNative(1, deviation * perDeviation);
            ledger?.Settle<T>((float*)&values, lane, spread);
            model.Draw(new(&values, T.Count), spread, new(&noise, T.Count));
            return values - T.All(mean);
        }
    }
}
