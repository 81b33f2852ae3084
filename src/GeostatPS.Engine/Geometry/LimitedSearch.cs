using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Geometry;

/// <summary>The most neighbours that may come from one hole, and from one octant of the search's frame.</summary>
internal readonly record struct SearchLimits(int PerHole, int PerOctant = int.MaxValue)
{
    public static SearchLimits None => new(int.MaxValue);
}

/// <summary>
/// Finds the nearest points within <see cref="SearchLimits"/>. It visits the index best first, and passes over any branch
/// that lies wholly in a full hole or in full octants. Safe to share between threads that each have a <see cref="Finder"/>.
/// </summary>
internal sealed class LimitedSearch
{
    private const int Mixed = -1;

    private readonly NeighborIndex index;
    private readonly Frame frame;
    private readonly Point middle;
    private readonly int[] holes;

    /// <summary>For each branch, the hole that has all its points.</summary>
    private readonly int[] soleHoles;

    /// <param name="holes">For each point, a number below that of the points.</param>
    public LimitedSearch(Point[] points, int[] holes, Frame frame)
    {
        (this.holes, this.frame, middle) = (holes, frame, PointCloud.Middle(points));
        index = new(PointCloud.From(points, frame, middle));
        int[] inOrder = Array.ConvertAll(index.Order, point => holes[point]);
        soleHoles = Array.ConvertAll(index.Nodes, node =>
            node.End == node.Start || inOrder.AsSpan(node.Start..node.End).ContainsAnyExcept(inOrder[node.Start]) ? Mixed : inOrder[node.Start]);
    }

    public Finder NewFinder() => new(this);

    internal sealed class Finder(LimitedSearch search)
    {
        /// <summary>Branches by their numbers, and points by the complements of their places in the index.</summary>
        private readonly PriorityQueue<int, float> queue = new();
        private readonly int[] inHole = new int[search.holes.Length], inOctant = new int[8];

        /// <summary>Fills the list nearest first, as far as it can, and returns how many it holds.</summary>
        /// <param name="skippedHole">A hole to leave out, and <paramref name="skipped"/> a point; -1 for none.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Find(Point target, double radius, SearchLimits limits, Span<int> found, int skippedHole = -1, int skipped = -1)
        {
            var (index, holes) = (search.index, search.holes);
            Point scaled = search.frame.Apply(target - search.middle);
            ReadOnlySpan<float> at = [(float)scaled.X, (float)scaled.Y, (float)scaled.Z];
            float farthest = (float)Math.Min(radius * radius * (1 + 1e-6), float.MaxValue);
            bool IsOpen(int hole) => hole == Mixed || (hole != skippedHole && inHole[hole] < limits.PerHole);

            int count = 0, fullOctants = 0;
            queue.Clear();
            queue.Enqueue(0, 0);
            while (count < found.Length && queue.TryDequeue(out int item, out float squared) && squared <= farthest)
            {
                if (item < 0)
                {
                    int point = index.Order[~item];
                    var place = index.Coordinates.AsSpan(3 * ~item, 3);
                    int octant = int.TrailingZeroCount(Octants(place, place, at));
                    if (point == skipped || !IsOpen(holes[point]) || (fullOctants >> octant & 1) == 1) continue;
                    found[count++] = point;
                    inHole[holes[point]]++;
                    if (++inOctant[octant] == limits.PerOctant) fullOctants |= 1 << octant;
                    continue;
                }

                var box = index.Bounds.AsSpan(6 * item, 6);
                if (!IsOpen(search.soleHoles[item]) || (fullOctants != 0 && (Octants(box, box[3..], at) & ~fullOctants) == 0)) continue;
                var node = index.Nodes[item];
                if (node.Right != 0)
                {
                    Offer(item + 1, at);
                    Offer(node.Right, at);
                    continue;
                }

                for (int i = node.Start; i < node.End; i++)
                {
                    var place = index.Coordinates.AsSpan(3 * i, 3);
                    if (IsOpen(holes[index.Order[i]])) queue.Enqueue(~i, SquaredGap(place, place, at));
                }
            }

            foreach (int point in found[..count]) inHole[holes[point]] = 0;
            Array.Clear(inOctant);
            return count;
        }

        /// <summary>A bit for each octant about the target that a box reaches into.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int Octants(ReadOnlySpan<float> low, ReadOnlySpan<float> high, ReadOnlySpan<float> at)
        {
            ReadOnlySpan<int> below = [0b01010101, 0b00110011, 0b00001111];
            int octants = 0xFF;
            for (int axis = 0; axis < 3; axis++) octants &= (low[axis] < at[axis] ? below[axis] : 0) | (high[axis] >= at[axis] ? ~below[axis] : 0);
            return octants;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static float SquaredGap(ReadOnlySpan<float> low, ReadOnlySpan<float> high, ReadOnlySpan<float> at)
        {
            float sum = 0;
            for (int axis = 0; axis < 3; axis++)
            {
                float gap = float.MaxNative(0, float.MaxNative(low[axis] - at[axis], at[axis] - high[axis]));
                sum += gap * gap;
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Offer(int branch, ReadOnlySpan<float> at)
        {
            var box = search.index.Bounds.AsSpan(6 * branch, 6);
            queue.Enqueue(branch, SquaredGap(box, box[3..], at));
        }
    }
}
