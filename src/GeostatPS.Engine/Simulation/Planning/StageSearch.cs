using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Finds the surroundings of the nodes of one stage. Safe to share between threads.</summary>
internal sealed class StageSearch
{
    /// <summary>Samples count out to this share of the distance at which a node has its earlier nodes. Those screen the rest.</summary>
    private const double SampleReach = 0.8;

    /// <summary>Samples are thinned to about this many in one step of the stage.</summary>
    private const double ThinningPerStep = 6;

    private readonly NodePath path;
    private readonly Func<INodeSearch> newSearch;

    /// <summary>Null when there are no samples.</summary>
    private readonly SampleSearch? samples;
    private readonly double radius, spacing;

    /// <param name="most">The most neighbours of either kind.</param>
    public StageSearch(NodePath path, int stage, SampleSearch? samples, SearchRules rules, int most, RunContext context)
    {
        (this.path, FirstNode, EndNode) = (path, path.StageStart(stage), path.StageEnds[stage]);
        Sizes = StageSizes.For(path, stage, most);
        this.samples = samples;
        var frame = rules.Remoteness.Typical;
        if (path is LatticePath lattice)
        {
            var stencil = new Stencil(lattice, stage, rules, Sizes);
            newSearch = () => new StencilSearch(lattice, stage, stencil, Sizes);
            radius = Math.Min(rules.Farthest, SampleReach * stencil.Reach);
            spacing = frame.Apply(stencil.Step).Length;
        }
        else
        {
            // Targets may be spread in any way, so no distance suits a whole stage, and only their count limits the samples.
            var nodes = PointCloud.From([.. Enumerable.Range(path.DataCount, EndNode).Select(path.Location)], frame, path.Location(path.SlotCount - 1));
            var index = new NeighborIndex(nodes, context: context);
            newSearch = () => new ScatteredSearch(path, nodes, index, Sizes.Nodes, rules);
            (radius, spacing) = (rules.Farthest, 1);
        }
    }

    public int FirstNode { get; }

    public int EndNode { get; }

    public StageSizes Sizes { get; }

    /// <summary>Puts the surroundings of a run of nodes in the place of any others, and returns the number of each node's list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Gather(int firstNode, int endNode, Surroundings surroundings)
    {
        var finder = samples?.NewFinder(Sizes.Samples, radius, spacing / ThinningPerStep);
        var nodes = newSearch();
        nodes.Start(firstNode, endNode);
        surroundings.Clear();
        var listOfNode = new int[endNode - firstNode];
        Span<Point> locations = stackalloc Point[Lanes.Count];
        for (int first = firstNode; first < endNode; first += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, endNode - first);
            if (finder is not null)
            {
                for (int lane = 0; lane < count; lane++) locations[lane] = path.Location(path.DataCount + first + lane);
                finder.Find(locations[..count]);
            }

            for (int lane = 0; lane < count; lane++)
            {
                listOfNode[first - firstNode + lane] = nodes.Add(first + lane, finder is null ? [] : finder.Of(lane), surroundings);
            }
        }

        return listOfNode;
    }
}
