using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>Cuts points by random planes into regions, and deals each region at random into blocks of nearly equal size.</summary>
internal sealed class RandomBlocks(int pointCount, int blockSize)
{
    private readonly int[] order = [.. Enumerable.Range(0, pointCount)];
    private readonly double[] heights = new double[pointCount];

    public int Count { get; } = (pointCount - 1) / blockSize + 1;

    /// <summary>The points of a block.</summary>
    public int[] this[int block] => order[Start(block)..Start(block + 1)];

    /// <param name="region">The most blocks in a region. With one, a block is a patch of neighbours.</param>
    public void Deal(Vectors places, int region, RandomStream random) => Split(places, 0, Count, region, random);

    private int Start(int block) => (int)((long)block * pointCount / Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Vectors places, int first, int last, int region, RandomStream random)
    {
        int start = Start(first), end = Start(last), blocks = last - first;
        if (blocks <= region)
        {
            if (blocks > 1) random.Shuffle(order.AsSpan(start..end));
            return;
        }

        // The line through two of the points tends to lie along the region's length, which keeps the parts compact.
        double[] normal = [.. places[order[random.Next(start, end)]]];
        Vectors.AddScaled(normal, -1, places[order[random.Next(start, end)]]);
        for (int i = start; i < end; i++) heights[i] = Vectors.Dot(normal, places[order[i]]);
        int middle = first + Math.Clamp((int)Math.Round(blocks * (0.3 + 0.4 * random.NextDouble())), 1, blocks - 1);
        Select(start, end - 1, Start(middle));
        Split(places, first, middle, region, random);
        Split(places, middle, last, region, random);
    }

    /// <summary>Hoare's selection: afterwards no point before <paramref name="rank"/> is higher than one from there on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int low, int high, int rank)
    {
        while (low < high)
        {
            double pivot = heights[rank];
            int i = low, j = high;
            while (i <= j)
            {
                while (heights[i] < pivot) i++;
                while (heights[j] > pivot) j--;
                if (i > j) break;
                (heights[i], heights[j], order[i], order[j]) = (heights[j], heights[i], order[j], order[i]);
                (i, j) = (i + 1, j - 1);
            }

            (low, high) = (j < rank ? i : low, rank < i ? j : high);
        }
    }
}
