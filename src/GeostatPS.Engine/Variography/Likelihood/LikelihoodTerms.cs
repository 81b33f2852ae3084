using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// Some of the terms of Vecchia's (1988) likelihood: each a sample, given its nearest earlier ones in a random order.
/// Early terms span the deposit and late ones the sample length, so terms are taken evenly on a scale of logarithms.
/// Up to half are instead a sample given the nearest in other holes, since that is what a model is asked to tell.
/// </summary>
internal sealed unsafe class LikelihoodTerms
{
    public const int Neighbors = 20, Places = Neighbors + 1, LinesPerPlace = 4;
    private const int Width = Lanes.Count, TermsPerHole = 4, NeighborsPerHole = 4;

    /// <summary>An absent neighbour is put this many extents away, where nothing is correlated with it.</summary>
    private const float Far = 1e4f;

    private readonly AlignedBuffer lines;

    /// <param name="locations">In a random order, and in units of their extent.</param>
    /// <param name="frame">In which the neighbours are nearest.</param>
    /// <param name="holes">Each sample's hole; null for no terms between holes.</param>
    public LikelihoodTerms(Point[] locations, double[] values, int[]? holes, Frame frame, int most, RunContext context)
    {
        int between = holes is null ? 0 : Math.Min(Math.Min(most / 2, locations.Length), TermsPerHole * holes.Distinct().Count()) / Width * Width;
        int[] terms = Choose(locations.Length, most - between);
        Count = between + terms.Length;
        lines = new(PacketCount * Places * LinesPerPlace);
        if (between > 0) AddBetweenHoles(locations, values, holes!, frame, between);
        AddInOrder(locations, values, frame, terms, between / Width, context);
    }

    public int Count { get; }

    public int PacketCount => (Count + Width - 1) / Width;

    /// <summary>For each neighbour and then the sample itself, a line each of x, y, z and the value. A lane is a term.</summary>
    public float* Packet(int packet) => lines.Pointer + (long)packet * Places * LinesPerPlace * Width;

    private void AddBetweenHoles(Point[] locations, double[] values, int[] holes, Frame frame, int count)
    {
        var finder = new LimitedSearch(locations, holes, frame).NewFinder();
        Span<int> found = stackalloc int[Neighbors];
        int* neighbors = stackalloc int[Neighbors * Width];
        for (int sample = 0; sample < count; sample++)
        {
            int length = finder.Find(locations[sample], double.PositiveInfinity, new(PerHole: NeighborsPerHole), found, holes[sample]);
            for (int place = 0; place < Neighbors; place++) neighbors[place * Width] = place < length ? found[place] : -1;
            Store(Packet(sample / Width) + sample % Width, sample, neighbors, locations, values);
        }
    }

    private void AddInOrder(Point[] locations, double[] values, Frame frame, int[] terms, int firstPacket, RunContext context)
    {
        var cloud = PointCloud.From(locations, frame, PointCloud.Middle(locations));

        // Each group searches an index of the samples up to its last, of which at least a quarter are early enough.
        int Scale(int packet) => int.Log2(terms[packet * Width] | 255) / 2;
        int[][] groups = [.. Enumerable.Range(0, PacketCount - firstPacket).GroupBy(Scale).Select(group => group.ToArray())];
        context.For(groups.Length, group =>
        {
            int[] packets = groups[^(group + 1)];
            var index = new NeighborIndex(cloud, 1 + terms[Math.Min(terms.Length, (packets[^1] + 1) * Width) - 1]);
            var search = new NeighborPacket(3, Neighbors);
            int[] own = terms[(packets[0] * Width)..Math.Min(terms.Length, (packets[^1] + 1) * Width)];
            int[] near = Array.ConvertAll(KdTree.SpatialOrder(cloud.Take(own), Width / 2, context with { Threads = 1 }), i => own[i]);
            foreach (var (packet, some) in packets.Zip(near.Chunk(Width)))
            {
                search.Find(index, cloud, some, double.PositiveInfinity, earlierOnly: true);
                for (int lane = 0; lane < Width; lane++)
                {
                    int sample = some[Math.Min(lane, some.Length - 1)];
                    Store(Packet(firstPacket + packet) + lane, sample, search.Neighbors + lane, locations, values);
                }
            }
        });
    }

    private static int[] Choose(int count, int most)
    {
        if (count <= most) return [.. Enumerable.Range(0, count)];
        int first = most / 3;
        var terms = new int[most];
        for (int i = 1; i < most; i++)
        {
            int spaced = i < first ? i : (int)(first * Math.Pow((double)count / first, (double)(i - first) / (most - first)));
            terms[i] = Math.Max(terms[i - 1] + 1, Math.Min(spaced, count - most + i));
        }

        return terms;
    }

    private static void Store(float* lane, int sample, int* neighbors, Point[] locations, double[] values)
    {
        for (int place = 0; place < Places; place++, lane += LinesPerPlace * Width)
        {
            int other = place < Neighbors ? neighbors[place * Width] : sample;
            Point separation = other < 0 ? new Point(1, 1, 1) * (Far * (place + 1)) : locations[other] - locations[sample];
            lane[0] = (float)separation.X;
            lane[Width] = (float)separation.Y;
            lane[2 * Width] = (float)separation.Z;
            lane[3 * Width] = other < 0 ? 0 : (float)values[other];
        }
    }
}
