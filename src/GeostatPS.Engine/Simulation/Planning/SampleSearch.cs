using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Finds the samples that inform a node. The nearest would all come from one hole, so a sample that lies close to an
/// earlier one of a <see cref="SampleOrder"/> counts as farther away than it is. Far holes are thus thinned more than
/// near ones, and that needs no hole names.
/// </summary>
internal sealed class SampleSearch
{
    /// <summary>Keeps a handicap finite in single precision.</summary>
    private const double Largest = 1e15;

    private readonly Point[] locations;
    private readonly Frame frame;
    private readonly Point middle;
    private readonly NeighborIndex index;
    private readonly SearchRules rules;

    /// <summary>One over the square of each sample's spacing, in the order of the index.</summary>
    private readonly float[] crowding;

    public SampleSearch(SampleOrder order, SearchRules rules, RunContext context)
    {
        (locations, this.rules, frame) = (order.Locations, rules, rules.Remoteness.Typical);
        middle = PointCloud.Middle(locations);
        index = new(PointCloud.From(locations, frame, middle), context: context);
        crowding = Array.ConvertAll(index.Order, sample => (float)Math.Min(Largest, 1 / Math.Pow(order.Spacing(sample, frame), 2)));
    }

    /// <summary>A search for one thread. Distances are in the typical frame of the rules.</summary>
    /// <param name="spacing">Samples that are closer together than this are thinned.</param>
    public Finder NewFinder(int count, double radius, double spacing) => new(this, count, radius, spacing);

    internal sealed class Finder(SampleSearch samples, int count, double radius, double spacing)
    {
        private static readonly int[] AllLanes = [.. Enumerable.Range(0, Lanes.Count)];
        private readonly NeighborPacket packet = new(3, count) { Handicap = new(samples.crowding, (float)Math.Min(Largest, spacing * spacing)) };
        private readonly PointCloud queries = new([new float[Lanes.Count], new float[Lanes.Count], new float[Lanes.Count]]);
        private readonly Point[] targets = new Point[Lanes.Count];
        private readonly int[] found = new int[count];
        private readonly float[] distances = new float[count];
        private readonly Neighbor[] neighbors = new Neighbor[count];

        /// <summary>Searches around up to 16 locations, best close together.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Find(ReadOnlySpan<Point> locations)
        {
            locations.CopyTo(targets);
            for (int lane = 0; lane < locations.Length; lane++)
            {
                Point scaled = samples.frame.Apply(locations[lane] - samples.middle);
                queries.Axes[0][lane] = (float)scaled.X;
                queries.Axes[1][lane] = (float)scaled.Y;
                queries.Axes[2][lane] = (float)scaled.Z;
            }

            packet.Find(samples.index, queries, AllLanes.AsSpan(0, locations.Length), radius, earlierOnly: false);
        }

        /// <summary>The samples of one of those locations, until the next call.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<Neighbor> Of(int lane)
        {
            int length = 0;
            foreach (int sample in found.AsSpan(0, packet.Read(lane, found, distances)))
            {
                Point separation = samples.locations[sample] - targets[lane];
                if (samples.rules.Allows(separation)) neighbors[length++] = new(sample, separation);
            }

            return neighbors.AsSpan(0, length);
        }
    }
}
