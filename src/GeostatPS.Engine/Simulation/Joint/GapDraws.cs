using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Draws the gaps of some samples: the missing values on which the scores of measured ones depend. Each comes from the
/// sample's other properties, and from what those leave unexplained in the samples around it.
/// </summary>
internal sealed class GapDraws
{
    /// <summary>With fewer samples than this, the neighbours are not used.</summary>
    private const int LeastForVariogram = 30;

    private readonly CompletedSamples completed;
    private readonly Gaps?[] gaps;

    /// <param name="needed">From <see cref="MapStages.Needed"/>.</param>
    public GapDraws(CompletedSamples completed, bool[][] needed, int seed, RunContext context)
    {
        this.completed = completed;
        gaps = Array.ConvertAll(completed.Models, model => Plan(model, needed[model.Property], seed, context.Quiet));
        var rows = completed.Models.SelectMany(model => completed.Missing[model.Property].Where(row => needed[model.Property][row]));
        Rows = [.. rows.Distinct().Order()];
    }

    /// <summary>The samples that have a gap.</summary>
    public int[] Rows { get; }

    /// <summary>For each of 16 realizations, the normal scores of every property in every sample.</summary>
    public double[][][] Draw(int firstIndex, RunContext context)
    {
        var innovations = Array.ConvertAll(gaps, some => some?.Draw(firstIndex, context));
        return [.. Enumerable.Range(0, Lanes.Count).Select(lane => Complete(model => innovations[model]?[lane]))];
    }

    /// <summary>Null where the neighbours say nothing.</summary>
    private static VariogramModel? TryFit(Samples innovations, RunContext context)
    {
        if (innovations.Dimension == 0 || innovations.Count < LeastForVariogram) return null;
        try
        {
            return AutomaticVariogram.Fit(innovations, 1, context);
        }
        catch (GeostatException error) when (error.Id == "TooFewSamples")
        {
            return null;
        }
    }

    private double[][] Complete(Func<int, double[]?> innovationsOf)
    {
        double[][] scores = Array.ConvertAll(completed.Scores, column => column.ToArray());
        foreach (var (i, model) in completed.Models.Index())
        {
            double[] innovations = [.. completed.Innovations[model.Property]];
            foreach (var (place, innovation) in (gaps[i]?.Places ?? []).Zip(innovationsOf(i) ?? [])) innovations[place] = innovation;
            model.Fill(scores, completed.Missing[model.Property], innovations);
        }

        return scores;
    }

    private Gaps? Plan(MissingProperty model, bool[] needed, int seed, RunContext context)
    {
        var samples = completed.Samples;
        int[] missing = completed.Missing[model.Property];
        int[] places = [.. Enumerable.Range(0, missing.Length).Where(place => needed[missing[place]])];
        if (places.Length == 0) return null;

        string name = "gaps in " + samples.Names[model.Property];
        var known = samples.WithWeights(null).Take(completed.Measured[model.Property]).With([name], [model.Innovations]).MergeDuplicates(context);
        var variogram = TryFit(known, context);
        var variable = variogram is null
            ? new SimulatedVariable(name, new(1, []), null, [], [], [], [])
            : new(name, variogram, null, known.Locations, known.Values[0], known.Values[0], known.Weights);
        Point[] targets = Array.ConvertAll(places, place => variogram is null ? new(place, 0, 0) : samples.Locations[missing[place]]);
        return new(places, new(variable, new PointSet(targets, 3), new() { Seed = seed }, 0, context));
    }

    /// <param name="Places">Positions among the rows that lack one property.</param>
    private sealed record Gaps(int[] Places, GaussianDrawer Drawer)
    {
        public double[][] Draw(int firstIndex, RunContext context)
        {
            var field = Drawer.NewField();
            Drawer.Draw(field, firstIndex, varianceFactor: 1, context);
            return Array.ConvertAll(field.Extract(0, Lanes.Count, context), lane => lane.ToArray());
        }
    }
}
