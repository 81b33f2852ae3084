using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>One path of a cosimulation with its plans, and the draws along it. Fields hold original units.</summary>
internal sealed class CosimulationDrawer
{
    private readonly CosimulationModel model;
    private readonly CosimulationSites sites;
    private readonly SampleCompletion completion;
    private readonly BlockDatum[] filled = [];
    private readonly (int Cell, int Datum)[] onData;
    private readonly int seed;

    /// <param name="realization">Zero for the shared path.</param>
    public CosimulationDrawer(CosimulationModel model, CosimulationSites sites, CellLayout layout, CosimulationOptions options, int realization, RunContext context)
    {
        (this.model, this.sites, seed) = (model, sites, options.Seed);
        var search = SearchEllipsoid.For(model.Standard.Pooled, options.SearchRadius);
        bool points = sites.Sizes is null && layout is not PointSet { HasSizes: true };
        if (points && options.GivenNeighbors is null && GradedCokriging.Suits(model))
        {
            var planner = new FieldPlanner(model.Standard.Pooled, sites.Locations, layout, options, realization, context);
            Plan = new GradedCokriging(planner, model, options.Cokriging);
        }
        else if (points)
        {
            Plan = CokrigingPlan.ForPoints(new(layout, sites.Locations, search, seed, realization, context), model, options, context);
        }
        else
        {
            // The plan of one property with the same supports gives the path, and neighbours that include each node's own blocks.
            var blocks = BlockDatum.Find(sites.Supports, layout);
            var single = SupportPlanner.Plan(model.Standard.Pooled, sites.Supports, blocks, model.Locals[0], layout, search, new() { Neighbors = options.Neighbors, Seed = seed }, realization, context);
            (Plan, filled) = (CokrigingPlan.ForSupports(single, sites.Supports, layout, model, options, context), [.. blocks.Where(block => block.IsFilled)]);
        }

        onData = Plan.Path.OnData;
        completion = new([.. Enumerable.Range(0, Plan.Path.DataCount).Select(Plan.Path.Location)], sites, model, search, options, context);
    }

    public ICokrigingPlan Plan { get; }

    public LaneField[] NewFields() => [.. model.Locals.Select((local, property) => NewField(sites.Values(property), local))];

    public void Draw(LaneField[] fields, int firstIndex, RunContext context)
    {
        string purpose = "draws of " + string.Join(" with ", model.Standard.Property.Select(name => name.Trim()));
        RandomStream[] streams = [.. Enumerable.Range(firstIndex, Lanes.Count).Select(index => new RandomStream(seed, purpose, index))];
        completion.Draw(fields, streams, context);
        CosimulationKernel.Run(Plan, model, fields, streams, context);
        foreach (var (field, local) in fields.Zip(model.Locals))
        {
            // A cell on a sample is that sample, with whatever was drawn for the properties that it lacks.
            foreach (var (cell, datum) in onData) field.Line(datum).CopyTo(field.Line(Plan.Path.Slots[cell]));
            BlockDatum.MatchAll(filled, field, Plan.Path, (float)local.Minimum, (float)local.Maximum, Math.Sqrt(local.Variance), context);
        }
    }

    /// <summary>The ends of the histogram come back exactly, not as their neighbours in single precision.</summary>
    private LaneField NewField(double[] data, LocalModel local)
    {
        var field = new LaneField(Plan.Path, data);
        field.SetData(data);
        double least = local.Minimum, most = local.Maximum;
        Array.Fill(field.Restorers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (values) =>
        {
            foreach (ref double value in values) value = value <= (float)least ? least : value >= (float)most ? most : value;
        });
        return field;
    }
}
