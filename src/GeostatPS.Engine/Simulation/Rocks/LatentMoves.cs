using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>A number that goes with one sample.</summary>
internal readonly record struct Term(int Sample, float Weight);

/// <summary>A direction in which the latent values may move together, scaled so that a step has variance 1 before it is truncated.</summary>
/// <param name="Shape">What a step adds to the values; all are above zero.</param>
/// <param name="Effects">What it adds to their innovations.</param>
internal sealed record LatentMove(Term[] Shape, Term[] Effects);

/// <summary>
/// The prior of a latent field at the samples, as each one's kriging from its nearest earlier ones (Vecchia, 1988), and the moves of
/// its sampler. A smooth field hardly lets one value move alone, so there are bumps of every width as well (Goodman and Sokal, 1989).
/// </summary>
internal sealed unsafe class LatentMoves
{
    private const int Neighbors = 20, WidestBump = 160;
    private const double BumpRadius = 2.5;

    /// <summary>A sample with more than this share of the variance to itself moves freely alone.</summary>
    private const double Loose = 0.3;

    /// <summary>For each sample, the innovations that its value enters.</summary>
    private readonly List<Term>[] entered;

    /// <remarks>Samples are numbered in the order of the kriging, which goes from far apart to close together.</remarks>
    public LatentMoves(Point[] locations, VariogramModel variogram, RunContext context)
    {
        var frame = new Remoteness(variogram).Typical;
        var path = new SimulationPath(new PointSet(locations, 3), [], new(frame, double.PositiveInfinity), RunContext.DefaultSeed, 0, context);
        var plan = SimulationPlan.Build(path, Neighbors, () => Solver(path.Locations, variogram), context);
        Numbers = path.Slots;
        Deviations = [.. locations.Select((_, sample) => plan.Deviation(sample))];
        Parents = [.. locations.Select((_, sample) => ParentsOf(plan, sample))];

        entered = [.. Deviations.Select((deviation, sample) => new List<Term> { new(sample, 1 / deviation) })];
        foreach (var (sample, parents) in Parents.Index())
        {
            foreach (var (parent, weight) in parents) entered[parent].Add(new(sample, -weight / Deviations[sample]));
        }

        Point[] places = Array.ConvertAll(path.Locations, location => frame.Apply(location - locations[0]));
        Term[][] shapes = [.. Bumps(places, context), .. places.Select((_, sample) => new Term[] { new(sample, 1) })];
        Moves = new LatentMove[shapes.Length];
        context.For(shapes.Length, () =>
        {
            var effects = new double[places.Length];
            return move => Moves[move] = Along(shapes[move], effects);
        });
    }

    /// <summary>For each location as it was given, its number here.</summary>
    public int[] Numbers { get; }

    public Term[][] Parents { get; }

    public float[] Deviations { get; }

    /// <summary>The widest first.</summary>
    public LatentMove[] Moves { get; }

    /// <summary>The standard error of the field's mean, were its values known at the samples.</summary>
    public double MeanDeviation => 1 / Math.Sqrt(Parents.Zip(Deviations, PrecisionOfMean).Sum());

    /// <summary>What one sample adds to it, given its parents.</summary>
    private static double PrecisionOfMean(Term[] parents, float deviation) =>
        Math.Pow((1 - parents.Sum(parent => parent.Weight)) / deviation, 2);

    private static NodeSolver Solver(Point[] locations, VariogramModel variogram)
    {
        var system = new KrigingSystem(Neighbors);
        return (slot, neighbors, weights) =>
        {
            system.Factor(variogram, locations, neighbors);
            KrigingSystem.Covariances(variogram, locations, neighbors, locations[slot], weights);
            return Math.Max(1e-6, system.Solve(weights, variogram.Sill));
        };
    }

    private static Term[] ParentsOf(SimulationPlan plan, int sample)
    {
        float* column = plan.Column(sample);
        var parents = new Term[Math.Min(sample, Neighbors)];
        for (int j = 0; j < parents.Length; j++) parents[j] = new(((int*)column)[j * Lanes.Count], column[(Neighbors + j) * Lanes.Count]);
        GC.KeepAlive(plan);
        return parents;
    }

    /// <summary>Around each sample of the coarser half, a Wendland function that reaches past its nearest earlier ones.</summary>
    private Term[][] Bumps(Point[] places, RunContext context)
    {
        int count = Math.Min(places.Length, Math.Max(64, places.Length / 2));
        if (Deviations.Min() > Math.Sqrt(Loose)) return [];

        var bumps = new Term[count][];
        int most = Math.Min(places.Length, WidestBump);
        NeighborIndex.Search(places, places[..count], Frame.Identity, most, double.PositiveInfinity, context, () => (centre, found, squares) =>
        {
            double spacing = Parents[centre] is [var nearest, ..] ? (places[nearest.Sample] - places[centre]).Length : double.PositiveInfinity;
            double radius = Math.Min(BumpRadius * spacing, found.Length < places.Length ? Math.Sqrt(squares[^1]) : double.PositiveInfinity);
            List<Term> shape = [];
            for (int i = 0; i < found.Length && Math.Sqrt(squares[i]) / radius is < 0.9 and var share; i++)
            {
                shape.Add(new(found[i], (float)(Math.Pow(1 - share, 4) * (1 + 4 * share))));
            }

            bumps[centre] = [.. shape];
        });
        return Array.FindAll(bumps, shape => shape.Length > 1);
    }

    /// <param name="effects">Scratch space, which is all zeros before and after.</param>
    private LatentMove Along(Term[] shape, double[] effects)
    {
        List<int> touched = [];
        foreach (var (sample, height) in shape)
        {
            foreach (var (child, weight) in entered[sample])
            {
                if (effects[child] == 0) touched.Add(child);
                effects[child] += (double)height * weight;
            }
        }

        double squares = 0;
        var terms = new Term[touched.Count];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = new(touched[i], (float)effects[touched[i]]);
            squares += effects[touched[i]] * effects[touched[i]];
            effects[touched[i]] = 0;
        }

        float scale = (float)(1 / Math.Sqrt(squares));
        Term Scaled(Term term) => term with { Weight = scale * term.Weight };
        return new(Array.ConvertAll(shape, Scaled), Array.ConvertAll(terms, Scaled));
    }
}
