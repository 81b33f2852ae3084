using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Plans the variables of a simulation along one path; zero is the path that realizations share.</summary>
internal delegate IFieldDrawer[] PathPlanner(int realization, RunContext context);

/// <summary>Gives the first lanes of each variable's field data of their own, for the realizations from an index on.</summary>
internal delegate void LaneData(LaneField[] fields, int firstIndex, int count, RunContext context);

/// <summary>The batches of a simulator that draws each variable by itself.</summary>
internal sealed class IndependentVariables
{
    private readonly SimulationOptions options;
    private readonly PathPlanner plan;
    private readonly LaneData? laneData;

    /// <summary>Null when each realization has a path of its own.</summary>
    private readonly IFieldDrawer[]? shared;

    /// <param name="laneData">Null when all realizations have the same data.</param>
    public IndependentVariables(SimulationOptions options, PathPlanner plan, LaneData? laneData, RunContext context)
    {
        (this.options, this.plan, this.laneData) = (options, plan, laneData);
        shared = options.IndependentPath ? null : plan(0, context);
    }

    /// <summary>The drawers of the shared path, or of the first realization's own.</summary>
    public IFieldDrawer[] Drawers(RunContext context) => shared ?? plan(options.FirstIndex, context);

    public BatchDrawer NewDrawer()
    {
        var kept = shared is null ? null : Array.ConvertAll(shared, drawer => drawer.NewField());
        return (firstIndex, context) =>
        {
            var drawers = shared ?? plan(firstIndex, context);
            var fields = kept ?? Array.ConvertAll(drawers, drawer => drawer.NewField());
            int wanted = shared is null ? 1 : Math.Min(Lanes.Count, options.FirstIndex + options.Count - firstIndex);
            laneData?.Invoke(fields, firstIndex, wanted, context);
            for (int i = 0; i < drawers.Length; i++) drawers[i].Draw(fields[i], firstIndex, context);
            return fields;
        };
    }
}
