using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>One field's weights, and what its first nodes add to their estimates.</summary>
internal sealed record FieldPlan(IKrigingPlan Weights, float[] Shifts)
{
    public NodePath Path => Weights.Path;

    /// <summary>
    /// The plan of a variable as one field, nugget and all, for rules that need the values themselves. It is of the nearest
    /// neighbours when their number is given.
    /// </summary>
    /// <param name="realization">Zero for the shared path.</param>
    /// <param name="exactMean">Whether the rule's mean is the simple kriging estimate, which can then be made exact.</param>
    public static FieldPlan Whole(
        SimulatedVariable variable, CellLayout layout, SimulationOptions options, int realization, RunContext context, bool ordinary = false, bool exactMean = true)
    {
        var variogram = variable.Variogram;
        if (options.GivenNeighbors is { } neighbors)
        {
            var search = options.SearchFor(variogram);
            var path = new SimulationPath(layout, variable.Locations, search, options.Seed, realization, context);
            if (options.PerOctant > 0)
            {
                var octants = new OctantSearch(path, neighbors, options.PerOctant, dataApart: !options.AssignToNode);
                return new(SimulationPlan.Build(octants, variogram, ordinary, context), []);
            }

            return new(SimulationPlan.Build(path, variogram, neighbors, ordinary, context), []);
        }

        var planner = new FieldPlanner(variogram, variable.Locations, layout, options, realization, context);
        var field = FieldParts.Whole(variogram).Main;
        var weights = planner.Plan(field, noise: 0, ordinary);
        if (!exactMean || planner.KrigeAll(variable.Conditioning) is not { } kriging) return new(weights, []);
        return new(weights, FieldPlanner.Shifts(weights, variable.Conditioning, planner.FirstMeans(kriging, field, weights.Path)));
    }

    public void Draw<TRule>(LaneField field, TRule rule, RandomKey key, int firstIndex, RunContext context)
        where TRule : struct, IDrawRule => Weights.Draw(field, new Shifted<TRule>(Shifts, rule), key, firstIndex, context);
}
