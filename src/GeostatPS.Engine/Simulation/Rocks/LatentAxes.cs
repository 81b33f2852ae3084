using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The axes and rough ranges of a split's latent field, from the likelihood of its samples' expected values. Those are steps down each
/// hole, which can hide from the likelihood that beds run on between the holes. So beds are tried too, on holes that are left out.
/// </summary>
internal static class LatentAxes
{
    /// <summary>With fewer samples outside its largest branch, a split takes its axes from another.</summary>
    private const int FewestSamples = 10;

    private const int Probes = 500, OtherHoles = 4;

    /// <summary>The share of the likelihood's squared error that beds must stay under to be preferred.</summary>
    private const double ClearlyBetter = 0.8;

    /// <summary>Beds that are only as good are preferred if the likelihood's ranges miss this much of the correlation along them.</summary>
    private const double AsGood = 1.05, MostUnexplained = 0.2;

    /// <summary>Null if the samples are too few.</summary>
    public static VariogramStructure? Guess(SplitSamples samples, int dimension, RunContext context)
    {
        int commonest = samples.Branches.CountBy(branch => branch).Select(branch => branch.Value).DefaultIfEmpty().Max();
        if (samples.Count - commonest < FewestSamples) return null;

        double[] scores = [.. Enumerable.Range(0, samples.Count).Select(samples.Expected)];
        int[]? holes = dimension < 3 ? null : HoleNumbers.Find(samples.Locations, context);
        var members = holes?.Index().GroupBy(sample => sample.Item, sample => sample.Index).ToArray();
        int[] used = members is null ? [.. Enumerable.Range(0, samples.Count)] : Thinned(samples, members);
        double[] usedScores = Array.ConvertAll(used, sample => scores[sample]);
        var likely = Likely(new(["Latent"], [usedScores], Array.ConvertAll(used, sample => samples.Locations[sample]), dimension), context);
        if (likely is null || holes is null) return likely;

        var trials = Trials(samples.Locations, holes, members!.ToDictionary(hole => hole.Key, hole => hole.ToArray()));
        var (beds, pairs) = new[] { new Point(0, 0, 1), Gradient(samples.Locations, scores) }
            .Where(normal => normal.Length > 0)
            .Select(normal => Beds(normal * (1 / normal.Length), likely, samples.Locations))
            .Select(guess => (Guess: guess, Pairs: Pairs(guess.Frame, samples.Locations, trials)))
            .MinBy(trial => Error(trial.Pairs, scores));
        double bedsError = Error(pairs, scores);
        double likelyError = Error(Pairs(likely.Frame, samples.Locations, trials), scores);
        bool isMissed = bedsError < AsGood * likelyError && Unexplained(pairs, likely, samples.Locations, scores) > MostUnexplained;
        return isMissed || bedsError < ClearlyBetter * likelyError ? beds : likely;
    }

    /// <summary>
    /// About two samples to each run of one branch down a hole. With more, the likelihood turns its axes to line up single contacts.
    /// </summary>
    private static int[] Thinned(SplitSamples samples, IEnumerable<int>[] holes)
    {
        bool IsContact((int First, int Second) pair) => samples.Branches[pair.First] != samples.Branches[pair.Second];
        int runs = holes.Sum(hole => 1 + hole.Zip(hole.Skip(1)).Count(IsContact));
        int stride = Math.Max(1, samples.Count / (2 * runs));
        return [.. holes.SelectMany((hole, number) => hole.Where((_, step) => (step + number) % stride == 0)).Order()];
    }

    private static VariogramStructure? Likely(Samples scores, RunContext context)
    {
        var fitted = AutomaticVariogram.Fit(scores, null, context.Quiet);
        if (fitted.Structures.Where(structure => structure.Sill > 0).MaxBy(structure => structure.Sill) is not { } main) return null;

        var frame = SearchEllipsoid.For(fitted).Frame;
        var (major, minor, vertical) = (1 / frame.Major.Length, 1 / frame.Minor.Length, 1 / frame.Vertical.Length);
        return new(StructureType.Cubic, 1, major, minor, vertical, main.Azimuth, main.Dip, main.Plunge);
    }

    /// <summary>That of the plane which fits the scores best. It lies across a stack of beds.</summary>
    private static Point Gradient(Point[] locations, double[] scores)
    {
        var (centre, axes, spreads) = PrincipalAxes.OfAll(locations);
        double mean = scores.Average();
        Point gradient = default;
        foreach (int axis in Enumerable.Range(0, 3).Where(axis => spreads[axis] > 1e-4 * spreads[0]))
        {
            double covariance = locations.Zip(scores, (location, score) => axes[axis].Dot(location - centre) * (score - mean)).Average();
            gradient += axes[axis] * (covariance / spreads[axis] / spreads[axis]);
        }

        return gradient;
    }

    /// <summary>As thick as the likelihood found, and as wide as the samples reach.</summary>
    private static VariogramStructure Beds(Point normal, VariogramStructure likely, Point[] locations)
    {
        double width = Box.Around(locations).Size.Length;
        double thickness = Math.Min(width, 1 / likely.Frame.Apply(normal).Length);
        Point upward = normal.Z < 0 ? normal * -1 : normal;
        double azimuth = double.RadiansToDegrees(Math.Atan2(upward.X, upward.Y));
        double dip = -double.RadiansToDegrees(Math.Acos(Math.Min(1, upward.Z)));
        return new(StructureType.Cubic, 1, width, width, thickness, Math.Round((azimuth + 360) % 360, 1), Math.Round(dip, 2) + 0);
    }

    /// <summary>Some samples, each with the samples of one nearby hole. Nearness is plain distance, so no frame picks the holes that suit it.</summary>
    private static List<(int Probe, int[] Hole)> Trials(Point[] locations, int[] holes, Dictionary<int, int[]> members)
    {
        var finder = new LimitedSearch(locations, holes, Frame.Identity).NewFinder();
        var found = new int[OtherHoles];
        int count = Math.Min(Probes, locations.Length);
        List<(int, int[])> trials = [];
        foreach (int probe in Enumerable.Range(0, count).Select(step => (int)((long)step * locations.Length / count)))
        {
            int length = finder.Find(locations[probe], double.PositiveInfinity, new(PerHole: 1), found, holes[probe]);
            trials.AddRange(found[..length].Select(other => (probe, members[holes[other]])));
        }

        return trials;
    }

    /// <summary>Each probe, with the sample of the other hole that a frame finds nearest.</summary>
    private static (int Probe, int Other)[] Pairs(Frame frame, Point[] locations, List<(int Probe, int[] Hole)> trials)
    {
        Point[] places = Array.ConvertAll(locations, location => frame.Apply(location - locations[0]));
        return [.. trials.Select(trial => (trial.Probe, trial.Hole.MinBy(other => (places[other] - places[trial.Probe]).Length)))];
    }

    private static double Error((int Probe, int Other)[] pairs, double[] scores) =>
        pairs.Sum(pair => Math.Pow(scores[pair.Other] - scores[pair.Probe], 2));

    /// <summary>The correlation of pairs along the beds, less what the likelihood's ranges give it.</summary>
    private static double Unexplained((int Probe, int Other)[] pairs, VariogramStructure likely, Point[] locations, double[] scores)
    {
        double observed = Correlation.Pearson(pairs.Select(pair => scores[pair.Probe]), pairs.Select(pair => scores[pair.Other]));
        var distances = pairs.Select(pair => likely.Frame.Apply(locations[pair.Other] - locations[pair.Probe]).Length);
        return observed - distances.Average(distance => 1 - StructureShape.Gamma(StructureType.Spherical, distance, 1));
    }
}
