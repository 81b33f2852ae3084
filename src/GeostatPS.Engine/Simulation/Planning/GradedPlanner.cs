using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Makes the default plan, stage by stage. Earlier nodes and samples are searched for apart, so neither crowds out the other.</summary>
internal static class GradedPlanner
{
    /// <summary>Nodes are planned in runs of about this much work, in nodes times the square of their neighbours.</summary>
    private const int WorkOfRun = 4 << 20;

    /// <param name="order">Null when there are none.</param>
    public static GradedPlan Plan(NodePath path, SampleOrder? order, SearchRules rules, INodeModel model, RunContext context)
    {
        var samples = order is null ? null : new SampleSearch(order, rules, context);
        var stages = new StageSearch[path.StageEnds.Length];
        context.For(stages.Length, stage => stages[stage] = new(path, stage, samples, rules, model.MostNeighbors, context));

        (StageSearch Stage, int First, int End)[] runs = [.. stages.SelectMany(Runs)];
        int capacity = model.Padded(stages.Max(stage => stage.Sizes.Most));
        var parts = new PlanPart[runs.Length];
        var memory = new PlanMemory(path.NodeCount);
        context.For(runs.Length, () =>
        {
            var writer = new PartWriter(path, model, capacity, memory, context);
            var surroundings = new Surroundings();
            return run =>
            {
                var (stage, first, end) = runs[run];
                int[] listOfNode = stage.Gather(first, end, surroundings);
                parts[run] = writer.Write(first, listOfNode, surroundings);
            };
        }, "Planning the simulation");

        long systems = parts.Sum(part => (long)part.Solved.All);
        long careful = parts.Sum(part => (long)part.Solved.Careful);
        context.Verbose($"{path.NodeCount:N0} nodes took {systems:N0} kriging systems, of which {careful:N0} needed double precision.");
        return new(path, parts, memory, capacity);
    }

    private static IEnumerable<(StageSearch, int, int)> Runs(StageSearch stage)
    {
        int neighbors = stage.Sizes.Most;
        int length = Math.Max(1, WorkOfRun / (neighbors * neighbors) / Lanes.Count) * Lanes.Count;
        for (int first = stage.FirstNode; first < stage.EndNode; first += length) yield return (stage, first, Math.Min(stage.EndNode, first + length));
    }
}
