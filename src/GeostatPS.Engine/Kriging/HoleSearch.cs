using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Kriging;

/// <summary>A kriging's search where the nearest samples will not do: it has limits, or leaves out whole holes.</summary>
internal sealed class HoleSearch
{
    /// <summary>By default the neighbours come from at least this many holes, if there are so many in reach.</summary>
    private const int FewestHoles = 4, TargetsAtOnce = 256;

    private readonly LimitedSearch search;
    private readonly int[] holes;
    private readonly SearchLimits limits;
    private readonly double radius;

    /// <summary>Whether the limit on a hole is the default one, which gives way rather than leave a target short of neighbours.</summary>
    private readonly bool isSoft;
    private readonly bool leavesOutHoles;

    private HoleSearch(KrigingProblem problem, int[] holes, bool isSoft, bool leavesOutHoles)
    {
        (this.holes, this.isSoft, this.leavesOutHoles, radius) = (holes, isSoft, leavesOutHoles, problem.Search.Radius);
        int perHole = isSoft ? KrigingOptions.DefaultNeighbors / FewestHoles : problem.Options.MaxPerHole ?? int.MaxValue;
        limits = new(perHole, problem.Options.MaxPerOctant ?? int.MaxValue);
        search = new(problem.Locations, holes, problem.Search.Frame);
    }

    /// <summary>Null where the plain nearest are wanted.</summary>
    /// <param name="samples">As they were given, with the names of their holes in the options.</param>
    public static HoleSearch? For(KrigingProblem problem, Samples samples, bool crossValidates, RunContext context)
    {
        var options = problem.Options;
        bool mayShare = options is { GivenNeighbors: null, MaxPerHole: null } && problem.Values.Length > problem.Neighbors;
        int[]? holes = options.Holes is { } names ? HoleNumbers.FromNames(problem.Locations, samples.Locations, names)
            : mayShare || options.MaxPerHole is not null ? HoleNumbers.Find(problem.Locations, context)
            : null;
        if (holes is null && options.MaxPerHole is not null)
        {
            throw GeostatException.Of("NoHoles", $"The samples do not lie along lines, so -MaxPerHole cannot tell their holes. Name the column with -Hole.");
        }

        bool leavesOutHoles = crossValidates && options.Holes is not null;
        if (leavesOutHoles && holes!.All(hole => hole == 0)) throw GeostatException.Of("TooFewSamples", $"Leaving out holes needs two or more. Check -Hole.");
        if (crossValidates && !leavesOutHoles && holes is not null)
        {
            context.Warn($"The samples lie along holes, so each is estimated from those just above and below it, which flatters the errors. Name the holes with -Hole to leave them out whole.");
        }

        bool shares = mayShare && holes is not null;
        if (!shares && !leavesOutHoles && options is { MaxPerHole: null, MaxPerOctant: null }) return null;
        if (shares) context.Verbose($"The samples lie in {holes!.Distinct().Count():N0} holes, and each target takes its neighbours from {FewestHoles} or more.");
        return new(problem, holes ?? new int[problem.Values.Length], shares, leavesOutHoles);
    }

    /// <param name="areSamples">The targets are the samples, and none is its own neighbour.</param>
    public void Run(Point[] targets, bool areSamples, int count, RunContext context, Func<KrigingRun.Visitor> newVisitor)
    {
        // The samples of a hole that is left out often have the same neighbours, and then share a factor.
        int[] order = [.. Enumerable.Range(0, targets.Length).OrderBy(target => areSamples ? holes[target] : 0)];
        context.For((targets.Length + TargetsAtOnce - 1) / TargetsAtOnce, () =>
        {
            var (finder, visit, found) = (search.NewFinder(), newVisitor(), new int[count]);
            return chunk =>
            {
                foreach (int target in order.AsSpan(chunk * TargetsAtOnce, Math.Min(TargetsAtOnce, order.Length - chunk * TargetsAtOnce)))
                {
                    context.ThrowIfStopped();
                    visit(target, found.AsSpan(0, Find(finder, targets[target], areSamples ? target : -1, found)));
                }
            };
        }, "Kriging");
    }

    private int Find(LimitedSearch.Finder finder, Point target, int sample, int[] found)
    {
        int ownHole = leavesOutHoles ? holes[sample] : -1;
        for (var allowed = limits; ; allowed = allowed with { PerHole = 2 * allowed.PerHole })
        {
            int count = finder.Find(target, radius, allowed, found, ownHole, sample);
            if (!isSoft || count == found.Length || count < allowed.PerHole || allowed.PerHole >= found.Length) return count;
        }
    }
}
