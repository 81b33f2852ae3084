using CsCheck;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Tests.Transforms;

/// <summary>Each fast part of the MSNT against its plain definition.</summary>
public class MsntKernelTests
{
    private static readonly RunContext Context = RunContext.Default;

    [Fact]
    public void The_collapsed_distortion_is_the_sum_over_all_pairs() => ForSeeds(20, (count, dimension, seed) =>
    {
        Vectors y = JointData.Normal(count, dimension, seed).Shifted([.. Enumerable.Repeat(2.0, dimension)]), g = JointData.Normal(count, dimension, seed + 1);
        Assert.Equal(PairSum(y, g, Everyone(count)) / (count * count), Distortion.Of(y, g), 1e-9);
    });

    [Fact]
    public void A_weight_of_two_distorts_as_a_repeated_sample_does()
    {
        Vectors y = JointData.Normal(4, 2), g = JointData.Normal(4, 2, 2);
        Assert.Equal(Distortion.Of(y.Take([0, 0, 1, 2, 3]), g.Take([0, 0, 1, 2, 3])), Distortion.Of(y, g, [2, 1, 1, 1]), 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_swap_changes_the_sum_over_pairs_by_what_the_objective_says(int neighbors) => ForSeeds(20, (count, dimension, seed) =>
    {
        Vectors y = JointData.Normal(count, dimension, seed).Centred(), g = JointData.Normal(count, dimension, seed + 1).Centred();
        int[][] pairs = neighbors == 0 ? Everyone(count)
            : [.. Enumerable.Range(0, count).Select(i => Enumerable.Range(0, count).OrderBy(j => Vectors.SquaredDistance(y[i], y[j])).Take(neighbors + 1).ToArray())];
        SwapObjective objective = neighbors == 0 ? new AllPairs(y, g) : new NearPairs(y, g, neighbors, Context);
        for (int i = 0; i < count; i++)
        {
            double before = PairSum(y, g, pairs), change = objective.Change(i, i * i % count);
            objective.Swap(i, i * i % count);
            Assert.Equal(PairSum(y, g, pairs) - before, change, 1e-7);
        }
    });

    [Fact]
    public void The_assignment_is_the_best_of_all_permutations() => ForSeeds(12, (count, dimension, seed) =>
    {
        Vectors from = JointData.Normal(count, dimension, seed), to = JointData.Normal(count, dimension, seed + 1);

        // The best cost of giving each subset of the targets to the first sources.
        var best = new double[1 << count];
        for (int used = 1; used < best.Length; used++)
        {
            best[used] = Enumerable.Range(0, count).Where(j => (used >> j & 1) == 1).Min(j => best[used ^ 1 << j] + Vectors.SquaredDistance(from[int.PopCount(used) - 1], to[j]));
        }

        int[] chosen = [.. new LinearAssignment(count, dimension).Solve(from, to, Context)];
        Assert.Equal(Enumerable.Range(0, count), chosen.Order());
        Assert.Equal(best[^1], chosen.Select((j, i) => Vectors.SquaredDistance(from[i], to[j])).Sum(), 1e-4);
    });

    [Fact]
    public void The_assignment_on_a_line_pairs_by_rank()
    {
        double[] values = [.. Enumerable.Range(0, 150).Select(i => (double)i)], shuffled = [.. values.Select(value => value * value / 50 + value)];
        new RandomStream(1, "line").Shuffle(shuffled);
        int[] chosen = [.. new LinearAssignment(150, 1).Solve(Vectors.FromColumns([values]), Vectors.FromColumns([shuffled]), Context)];
        Assert.Equal(shuffled.Order(), chosen.Select(j => shuffled[j]));
    }

    [Fact]
    public void The_assignment_is_the_same_at_every_vector_width_and_in_used_scratch_space()
    {
        Vectors from = JointData.Normal(60, 3).Take([.. Enumerable.Range(0, 201).Select(i => i % 60)]), to = JointData.Normal(201, 3, 2);
        var used = new LinearAssignment(256, 4);
        used.Solve(JointData.Normal(256, 4, 3), JointData.Normal(256, 4, 4), Context);
        Assert.Equal(new LinearAssignment(201, 3).Solve(from, to, Context, portable: true).ToArray(), used.Solve(from, to, Context).ToArray());
    }

    [Fact]
    public void Blocks_hold_every_point_once() => ForSeeds(900, (count, dimension, seed) =>
    {
        var blocks = new RandomBlocks(count, 32);
        blocks.Deal(JointData.Normal(count, dimension, seed), 1 + seed % 4, new(seed, "blocks"));
        int[][] all = [.. Enumerable.Range(0, blocks.Count).Select(block => blocks[block])];
        Assert.All(all, block => Assert.InRange(block.Length, 1, 32));
        Assert.Equal(Enumerable.Range(0, count), all.SelectMany(block => block).Order());
    });

    [Theory]
    [InlineData(400, 2)]
    [InlineData(2500, 7)]
    public void The_target_is_Gaussian_with_exactly_the_correlation_asked_for(int count, int dimension)
    {
        var correlation = Matrix<double>.Build.Dense(dimension, dimension, (i, j) => Math.Pow(-0.7, Math.Abs(i - j)));
        var target = GaussianTarget.Draw(count, correlation, 1, Context);
        Assert.True((Covariances.Of(target) - correlation).InfinityNorm() < 1e-10);
        Assert.All(target.Mean(), mean => Assert.Equal(0, mean, 1e-10));
        Assert.InRange(JointData.Mardia(target.ToColumns()), 0.01, 1);
    }

    [Fact]
    public void The_target_fills_space_far_more_evenly_than_chance()
    {
        // Random points would give each of 100 equally likely cells a count whose variance is its mean, 10.
        double[][] target = GaussianTarget.Draw(1000, Matrix<double>.Build.DenseIdentity(2), 1, Context).ToColumns();
        var counts = target[0].Zip(target[1], (x, y) => ((int)(10 * Gaussian.Cdf(x)), (int)(10 * Gaussian.Cdf(y)))).CountBy(cell => cell).ToArray();
        Assert.Equal(100, counts.Length);
        Assert.InRange(counts.Average(cell => Math.Pow(cell.Value - 10, 2)), 0, 10 / 3.0);
    }

    private static void ForSeeds(int most, Action<int, int, int> check) =>
        Gen.Select(Gen.Int[2, most], Gen.Int[1, 6], Gen.Int[0, 9999]).Sample(check, seed: "0000000000001", iter: 25, threads: 1);

    private static int[][] Everyone(int count) => [.. Enumerable.Repeat(Enumerable.Range(0, count).ToArray(), count)];

    /// <summary>Barnett and Deutsch's Eq. 4, as written.</summary>
    private static double PairSum(Vectors y, Vectors g, int[][] pairs) =>
        pairs.Select((others, i) => others.Sum(j => Math.Pow(Vectors.SquaredDistance(g[i], g[j]) - Vectors.SquaredDistance(y[i], y[j]), 2))).Sum();
}
