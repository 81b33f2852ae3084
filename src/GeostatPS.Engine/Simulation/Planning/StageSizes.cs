namespace GeostatPS.Engine.Simulation;

/// <summary>
/// How many neighbours the nodes of one stage get. Coarse stages set the long-range structure and have few nodes, so they
/// get more: a solve costs the cube of its size, and no stage is given more work than the finest.
/// </summary>
/// <param name="SharedNodes">Earlier nodes for a node of a lattice that has no sample near. Its solve is shared, so only the draw pays for them.</param>
/// <param name="Nodes">Earlier nodes for any other node.</param>
/// <param name="Samples">The most samples.</param>
internal readonly record struct StageSizes(int SharedNodes, int Nodes, int Samples)
{
    /// <summary>The sizes at a stage that holds half of the nodes. Scattered targets need more, since their neighbours lie unevenly.</summary>
    private const int FinestShared = 28, FinestOnLattice = 14, FinestScattered = 20, FinestSamples = 10;

    /// <summary>The power of a stage's sparseness by which its sizes grow.</summary>
    private const double Growth = 0.25;

    /// <summary>A smaller grid may cost as much as one of this many nodes, and spends that on more neighbours.</summary>
    private const int NodesInBudget = 50_000;

    public int Most => Math.Max(SharedNodes, Nodes + Samples);

    /// <param name="most">The most neighbours of either kind.</param>
    public static StageSizes For(NodePath path, int stage, int most)
    {
        int nodes = Math.Max(1, path.StageEnds[stage] - path.StageStart(stage));
        double sparseness = Math.Max(path.NodeCount, NodesInBudget) / 2.0 / nodes;
        int Grown(int finest) => (int)Math.Min(most, Math.Round(finest * Math.Pow(sparseness, Growth)));
        int finestNodes = path is LatticePath ? FinestOnLattice : FinestScattered;
        return new(Grown(FinestShared), Grown(finestNodes), Grown(FinestSamples));
    }
}
