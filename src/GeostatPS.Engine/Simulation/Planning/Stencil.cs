using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>The places, most useful first, where the nodes of one stage of a lattice look for earlier nodes.</summary>
internal sealed class Stencil
{
    /// <summary>A node near an edge or a mask finds only some of the places filled, and goes on to farther ones.</summary>
    private const int PlacesPerNeighbor = 4;

    /// <summary>The most useful places are chosen from this many times as many of the nearest.</summary>
    private const int CandidatesPerNeighbor = 3;

    private readonly LatticePath path;
    private readonly LatticeLevel level;

    public Stencil(LatticePath path, int stage, SearchRules rules, StageSizes sizes)
    {
        this.path = path;
        (level, int axis) = path.Stages[stage];
        int neighbors = Math.Max(sizes.SharedNodes, sizes.Nodes);

        // About a quarter of the boxes around a node come after it, unless an edge or a mask has sent them up a stage.
        Triple[] nearest = [.. NearestBoxes(rules.Remoteness, PlacesPerNeighbor * neighbors * 4 / 3).Where(boxes => rules.Allows(Separation(boxes)))];
        Triple[] earlier = Array.FindAll(nearest, boxes => boxes[axis] % 2 != 0 || level.Count.IndexOf(boxes) < 0);
        double Distance(Triple boxes) => rules.Remoteness.Typical.Apply(Separation(boxes)).Length;
        Reach = earlier.Length > sizes.Nodes ? earlier.Take(sizes.Nodes + 1).Max(Distance) : double.PositiveInfinity;
        Step = Separation(default(Triple).With(axis, 1));

        Point[] candidates = [.. earlier.Take(CandidatesPerNeighbor * neighbors).Select(Separation)];
        int[] chosen = GreedyNeighbors.Choose(rules.Field, candidates, neighbors);
        Triple[] usual = [.. chosen.Select(i => earlier[i]).Union(earlier).Take(neighbors)];
        Places = [.. usual.Union(nearest).Select(NewPlace)];
        UsualCount = usual.Length;

        int Widest(int along) => usual.Select(boxes => Math.Abs(boxes[along])).DefaultIfEmpty().Max();
        Margin = new(Widest(0), Widest(1), Widest(2));
    }

    public Place[] Places { get; }

    /// <summary>How many of the first places hold earlier nodes for every node that is clear of the edges.</summary>
    public int UsualCount { get; }

    /// <summary>The distance, in the typical frame, within which a node has as many earlier ones as it needs.</summary>
    public double Reach { get; }

    /// <summary>From a node to the nearest of the stages before.</summary>
    public Point Step { get; }

    /// <summary>How many boxes the most useful places span to each side.</summary>
    public Triple Margin { get; }

    private Point Separation(Triple boxes) => path.Separation(boxes * level.Step);

    private Place NewPlace(Triple boxes)
    {
        var cellCount = path.Stages[^1].Level.Count;
        return new(boxes, level.Count.IndexOf(boxes), cellCount.IndexOf(boxes * level.Step), new(0, Separation(boxes)));
    }

    /// <summary>Up to <paramref name="wanted"/> offsets between boxes, nearest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<Triple> NearestBoxes(Remoteness remoteness, int wanted)
    {
        // A walk outwards, from each box to those that share a face with it. On a skewed lattice a near box may lie
        // beyond farther ones, so the result is sorted again.
        PriorityQueue<Triple, float> frontier = new([(default, 0)]);
        HashSet<Triple> seen = [default];
        List<(Triple Boxes, float Distance)> found = [];
        while (found.Count <= wanted && frontier.TryDequeue(out var boxes, out float distance))
        {
            found.Add((boxes, distance));
            for (int side = 0; side < 6; side++)
            {
                int axis = side / 2;
                var next = boxes.With(axis, boxes[axis] + (side % 2 == 0 ? -1 : 1));
                if (Math.Abs(next[axis]) < level.Count[axis] && seen.Add(next)) frontier.Enqueue(next, remoteness.Of(Separation(next)));
            }
        }

        return found.Skip(1).OrderBy(box => box.Distance).Select(box => box.Boxes);
    }

    /// <param name="Boxes">The offset in boxes of the level.</param>
    /// <param name="Box">The same as a difference between the indices of boxes, and <paramref name="Cell"/> between those of cells.</param>
    /// <param name="Neighbor">The same as a separation.</param>
    public readonly record struct Place(Triple Boxes, int Box, int Cell, Neighbor Neighbor);
}
