using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Improves a map from centred scores to Gaussian points in sweeps. A sweep deals the samples into blocks, and each
/// block shares out the Gaussian points that it holds by an exact assignment, so time grows in step with the samples.
/// </summary>
internal sealed class AssignmentSolver
{
    private const int TransportSweeps = 12, AssignmentSweeps = 48;

    /// <summary>Blocks in a region, sweep by sweep: mostly patches of neighbours, and now and then far-reaching exchanges.</summary>
    private static readonly int[] Regions = [64, 8, 1, 1, 2, 1, 8, 1, 1, 2, 1, 1];

    private readonly Vectors scores, target;
    private readonly int[] map;
    private readonly int blockSize;
    private readonly RandomBlocks blocks;
    private readonly RandomStream random;
    private readonly RunContext context;
    private readonly ConcurrentStack<LinearAssignment> idle = [];

    /// <param name="map">The target point of each sample, which is changed in place.</param>
    public AssignmentSolver(Vectors scores, Vectors target, int[] map, MsntOptions options, RunContext context)
    {
        (this.scores, this.target, this.map, this.context) = (scores, target, map, context);
        blockSize = options.BlockSize == 0 ? map.Length : Math.Min(options.BlockSize, map.Length);
        blocks = new(map.Length, blockSize);
        random = new(options.Seed, "MSNT blocks");
        Require.Memory(LinearAssignment.Bytes(blockSize) * Math.Min(blocks.Count, context.Threads), $"An exact assignment of {blockSize:N0} points", "Use a smaller -BlockSize.");
    }

    /// <summary>Lowers the total squared displacement, in regions that shrink from everything to one block.</summary>
    /// <param name="final">Nothing follows, so go on until the map has settled.</param>
    public void Transport(bool final)
    {
        int sweeps = blocks.Count == 1 ? 1 : TransportSweeps + (final ? AssignmentSweeps / 2 : 0);
        Vectors places = new(map.Length, scores.Dimension);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            context.Progress("Mapping with the least displacement", (double)sweep / sweeps);
            int shrinking = (int)Math.Round(Math.Pow(blocks.Count, 1 - sweep / (TransportSweeps - 1.0)));
            Sweep(scores, target, places, sweep < TransportSweeps ? shrinking : Region(sweep));
        }
    }

    /// <summary>
    /// Lowers the distortion, which is a constant less 4 E(|y|² |g|²) + 8 |A|², with A = E(y g'). As |A|² is convex,
    /// a map that gains with A held fixed gains at least as much in truth.
    /// </summary>
    public void LowerDistortion()
    {
        // Arrays this large are collected late, so new ones for each sweep would treble the peak memory.
        Vectors mapped = new(map.Length, scores.Dimension), from = new(map.Length, scores.Dimension + 1), to = new(map.Length, from.Dimension), places = new(map.Length, from.Dimension);
        var before = new int[map.Length];
        for (int sweep = 0; sweep < AssignmentSweeps; sweep++)
        {
            context.Progress("Lowering the distortion", (double)sweep / AssignmentSweeps);
            map.CopyTo(before, 0);

            // With A = U S V', the gain |y|² |g|² + 4 y'Ag is the dot product of (|y|², 2 y'U √S) and (|g|², 2 g'V √S).
            var parts = scores.Moments(target.Take(map, mapped)).Svd();
            var roots = Matrix<double>.Build.DenseOfDiagonalVector(2 * parts.S.PointwiseSqrt());
            Lift(scores, parts.U * roots, from);
            Lift(target, parts.VT.TransposeThisAndMultiply(roots), to);
            Sweep(from, to, places, Region(sweep));
            if (blocks.Count == 1 && map.AsSpan().SequenceEqual(before)) return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lift(Vectors points, Matrix<double> axes, Vectors lifted)
    {
        points.Times(axes.Append(Matrix<double>.Build.Dense(axes.RowCount, 1)), lifted);
        for (int i = 0; i < points.Count; i++) lifted[i][^1] = Vectors.Dot(points[i], points[i]);
    }

    private int Region(int sweep) => Math.Min(Regions[sweep % Regions.Length], blocks.Count);

    /// <param name="places">Space for where each pair lies, which decides its region.</param>
    private void Sweep(Vectors from, Vectors to, Vectors places, int region)
    {
        to.Take(map, places);
        for (int i = 0; i < places.Count; i++) Vectors.AddScaled(places[i], 1, from[i]);
        blocks.Deal(places, region, random);
        context.For(blocks.Count, block =>
        {
            var solver = idle.TryPop(out var spare) ? spare : new(blockSize, scores.Dimension + 1);
            int[] samples = blocks[block], held = Array.ConvertAll(samples, sample => map[sample]);
            var chosen = solver.Solve(from.Take(samples), to.Take(held), context);
            for (int i = 0; i < samples.Length; i++) map[samples[i]] = held[chosen[i]];
            idle.Push(solver);
        });
    }
}
