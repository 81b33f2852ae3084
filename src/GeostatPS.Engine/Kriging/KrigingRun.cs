using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Kriging;

/// <summary>The estimate and variance at each of some targets; NaN where no sample is in reach.</summary>
internal sealed class KrigingRun
{
    private const string Activity = "Kriging";

    /// <summary>A system with more neighbours than this takes long enough to need stopping.</summary>
    private const int Large = 300;

    private readonly KrigingProblem problem;
    private int lackingDrift;

    /// <param name="targets">Null to estimate each sample from the others.</param>
    public KrigingRun(KrigingProblem problem, Support[]? targets, RunContext context)
    {
        (this.problem, LeavesOut, Targets) = (problem, targets is null, targets ?? problem.Data.Supports);
        (Estimates, Variances) = (new double[Targets.Length], new double[Targets.Length]);
        Require.Memory(CholeskyFactor.Bytes(problem.Neighbors) * (problem.IsGlobal ? 1 : context.Threads), $"Kriging with {problem.Neighbors:N0} neighbours", "Use a lower -Neighbor.");
        if (problem.Neighbors > ushort.MaxValue) throw GeostatException.Of("TooLarge", $"Kriging takes at most {ushort.MaxValue:N0} neighbours, not {problem.Neighbors:N0}. Use a lower -Neighbor.");
        if (problem.IsGlobal) FromAll(context);
        else FromNearest(context);
    }

    /// <summary>Receives a target's neighbours, which it may reorder.</summary>
    public delegate void Visitor(int target, Span<int> neighbors);

    public Support[] Targets { get; }

    public Point[] Centres => field ??= Support.Centres(Targets);

    public double[] Estimates { get; }

    public double[] Variances { get; }

    /// <summary>The targets whose neighbours could not tell every slope of the mean.</summary>
    public int LackingDrift => lackingDrift;

    private bool LeavesOut { get; }

    /// <summary>Finds up to <paramref name="count"/> samples for each target, in parallel. A sample is not its own neighbour.</summary>
    public void Search(int count, RunContext context, Func<Visitor> newVisitor)
    {
        if (problem.HoleSearch is { } byHoles) byHoles.Run(Centres, LeavesOut, count, context, newVisitor);
        else SearchNearest(count, context, newVisitor);
    }

    private void SearchNearest(int count, RunContext context, Func<Visitor> newVisitor) => NeighborIndex.Search(
        problem.Locations, Centres, problem.Search.Frame, count + (LeavesOut ? 1 : 0), problem.Search.Radius, context, () =>
        {
            var (visit, kept) = (newVisitor(), new int[count]);
            return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (target, found, _) =>
            {
                int length = 0;
                foreach (int sample in found)
                {
                    if (length < count && !(LeavesOut && sample == target)) kept[length++] = sample;
                }

                visit(target, kept.AsSpan(0, length));
            };
        }, Activity);

    private void FromAll(RunContext context)
    {
        const int Chunk = 32;
        var all = new Neighborhood(problem);
        all.Factor([.. Enumerable.Range(0, problem.Neighbors)], problem.NewCovariance(), context);
        context.Verbose($"All {all.Count:N0} samples inform every target, so their system is factored once.");
        lackingDrift = Targets.Count(target => all.LacksDrift(target.Centre));
        context.For((Targets.Length + Chunk - 1) / Chunk, () =>
        {
            var (covariance, scratch) = (problem.NewCovariance(), new double[all.Count]);
            return chunk =>
            {
                for (int i = chunk * Chunk; i < Math.Min(Targets.Length, (chunk + 1) * Chunk); i++)
                {
                    context.ThrowIfStopped();
                    (Estimates[i], Variances[i]) = LeavesOut ? all.LeaveOut(i, covariance, scratch) : all.Estimate(Targets[i], covariance, scratch);
                }
            };
        }, Activity);
    }

    private void FromNearest(RunContext context)
    {
        ConcurrentBag<Action> unfinished = [];
        Search(problem.Neighbors, context, () =>
        {
            var covariance = problem.NewCovariance();
            var careful = OneByOne(covariance, context);
            if (!KrigingBatch.Suits(problem)) return careful;
            var batch = new KrigingBatch(problem);
            unfinished.Add(() => batch.Solve(this, covariance, careful));
            return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (target, neighbors) =>
            {
                if (neighbors.Length < problem.Neighbors) careful(target, neighbors);
                else if (batch.Add(target, Targets[target].Centre, neighbors)) batch.Solve(this, covariance, careful);
            };
        });
        foreach (var finish in unfinished) finish();
    }

    private Visitor OneByOne(SupportCovariance covariance, RunContext context)
    {
        var (near, scratch) = (new Neighborhood(problem), new double[problem.Neighbors]);
        var alone = context.Quiet with { Threads = 1 };
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (target, neighbors) =>
        {
            // In one order, the same neighbours give the same bits, so the last target's factor can be kept for them.
            neighbors.Sort();
            if (!neighbors.IsEmpty && !neighbors.SequenceEqual(near.Members)) near.Factor(neighbors, covariance, neighbors.Length > Large ? alone : null);
            (Estimates[target], Variances[target]) = neighbors.IsEmpty ? (double.NaN, double.NaN) : near.Estimate(Targets[target], covariance, scratch);
            if (!neighbors.IsEmpty && near.LacksDrift(Targets[target].Centre)) Interlocked.Increment(ref lackingDrift);
        };
    }
}
