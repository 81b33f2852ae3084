using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>Barnett and Deutsch's simulated annealing: two samples at a time swap their Gaussian points.</summary>
internal static class Annealing
{
    private const int Temperatures = 200, SwapsPerSample = 50, NearPartners = 48;

    /// <summary>The first and last temperatures, as fractions of the mean change that a random swap makes at the start.</summary>
    private const double Hottest = 0.05, Coldest = 1e-5;

    /// <summary>Changes <paramref name="map"/>, the target point of each centred score, in place.</summary>
    /// <param name="neighbors">How many nearest samples count in each one's distortion; 0 is all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Vectors scores, Vectors target, int[] map, int neighbors, int seed, RunContext context)
    {
        var mapped = target.Take(map);
        SwapObjective objective = neighbors == 0 ? new AllPairs(scores, mapped) : new NearPairs(scores, mapped, neighbors, context);
        int[][] partners = NearPairs.Nearest(scores, NearPartners, context);
        var random = new RandomStream(seed, "MSNT annealing");
        int count = map.Length;
        double typical = Enumerable.Range(0, 1000).Average(_ => Math.Abs(objective.Change(random.Next(count), random.Next(count))));

        // Near pairs alone cannot rebuild the order of the whole once it has melted, so they start cooler.
        double hottest = neighbors == 0 ? Hottest : Hottest * Math.Clamp((double)neighbors / count, 0.01, 1);
        for (int step = 0; step < Temperatures; step++)
        {
            context.Progress("Annealing", (double)step / Temperatures);
            double temperature = typical * hottest * Math.Pow(Coldest / hottest, step / (Temperatures - 1.0));
            for (int i = 0; i < count; i++)
            {
                context.ThrowIfStopped();
                for (int swap = 0; swap < SwapsPerSample; swap++)
                {
                    // Once the map is cool nearly every distant swap is refused, so half the partners are near ones.
                    int j = swap % 2 == 0 ? Pick(random, count) : partners[i][Pick(random, partners[i].Length)];
                    double change = objective.Change(i, j);
                    if (change > 0 && (change > 20 * temperature || random.NextDouble() > Math.Exp(-change / temperature))) continue;
                    objective.Swap(i, j);
                    (map[i], map[j]) = (map[j], map[i]);
                }
            }
        }
    }

    /// <summary>One word is fine enough to pick a partner, and takes half the time of <see cref="RandomStream.Next(int)"/>.</summary>
    private static int Pick(RandomStream random, int count) => (int)(random.NextWord() * (ulong)count >> 32);
}
