using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>Makes the default plans of one variable: one for each field that it is the sum of.</summary>
internal sealed class FieldPlanner
{
    /// <summary>The mean is made exact at this many nodes or more, and at a few for each sample.</summary>
    private const int FewestExact = 8192, ExactPerSample = 4;

    private readonly VariogramModel variogram;
    private readonly Point[] data;
    private readonly CellLayout layout;
    private readonly int seed, realization;
    private readonly SearchEllipsoid? limit;
    private readonly RunContext context;

    /// <summary>Null when there are none.</summary>
    private readonly SampleOrder? samples;

    /// <param name="data">Locations that all differ.</param>
    /// <param name="realization">Zero for the shared path.</param>
    public FieldPlanner(VariogramModel variogram, Point[] data, CellLayout layout, SimulationOptions options, int realization, RunContext context)
    {
        (this.variogram, this.data, this.layout, this.context) = (variogram, data, layout, context);
        (seed, this.realization) = (options.Seed, realization);
        limit = options.SearchRadius is { } radii ? SearchEllipsoid.For(variogram, radii) : null;
        samples = data is [] ? null : new(data, variogram, context);
    }

    /// <summary>A path that repeats itself on a grid, and a random one over scattered targets.</summary>
    public static NodePath NewPath(CellLayout layout, Point[] data, Remoteness remoteness, int seed, int realization, RunContext context) => layout is Grid grid
        ? new LatticePath(grid, data, remoteness, seed, realization, context)
        : new SimulationPath(layout, data, new(remoteness.Typical, double.PositiveInfinity), seed, realization, context);

    /// <param name="field">The variogram by which the path is laid and the neighbours are judged.</param>
    public GradedPlan Plan(VariogramModel field, INodeModel model)
    {
        var rules = new SearchRules(field, limit);
        var path = NewPath(layout, data, rules.Remoteness, seed, realization, context);
        return GradedPlanner.Plan(path, samples, rules, model, context);
    }

    /// <summary>Plans a field of which the samples are values, plus any independent <paramref name="noise"/>.</summary>
    public IKrigingPlan Plan(VariogramModel field, double noise, bool ordinary = false) =>
        new GradedKriging(Plan(field, new PointKriging(field, new(noise, []), data.Length, ordinary)));

    /// <summary>Plans a field at the samples' own places, where they are that field plus other ones.</summary>
    public IKrigingPlan PlanAtSamples(VariogramModel field, SampleNoise noise)
    {
        var model = new PointKriging(field, noise, data.Length, ordinary: false);
        return new GradedKriging(GradedPlanner.Plan(samples!.PathOverSites(), samples, new(field, limit), model, context));
    }

    /// <summary>Kriging from all the samples at once. Null without samples, with a limit on the search, and where it cannot be had.</summary>
    /// <param name="values">With a mean of zero.</param>
    public DualKriging? KrigeAll(double[] values)
    {
        if (samples is null || limit is not null) return null;
        var kriging = DualKriging.Solve(variogram, samples, values, context);
        if (kriging is null) context.Verbose($"The samples are too many or too redundant to krige from all at once, so the mean rests on each node's neighbours.");
        return kriging;
    }

    /// <summary>The exact means of a field at the first nodes of a path. The nodes after them lie between these, and follow them.</summary>
    public double[] FirstMeans(DualKriging kriging, VariogramModel field, NodePath path)
    {
        int most = Math.Max(FewestExact, ExactPerSample * path.DataCount);
        int count = path.StageEnds.Last(end => end <= most);
        return kriging.At([.. Enumerable.Range(path.DataCount, count).Select(path.Location)], field, context);
    }

    /// <summary>What to add to the estimates of the first nodes so that, given data with these means, they have those.</summary>
    public static float[] Shifts(IKrigingPlan plan, double[] ofData, double[] ofNodes)
    {
        float[] means = Array.ConvertAll<double, float>([.. ofData, .. ofNodes], mean => (float)mean);
        return Array.ConvertAll(plan.Errors(means), shift => (float)shift);
    }
}
