namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Where things are among the results of one node of a cosimulation. The weights come first: for each property, by
/// neighbour, for each property of its group.
/// </summary>
/// <param name="Group">How many properties inform each one.</param>
internal readonly record struct CokrigingLayout(int Neighbors, int Properties, int Group)
{
    /// <summary>Where the constants start: each mean, less the weighted sum of the neighbours' means.</summary>
    public int Constants => Neighbors * Properties * Group;

    /// <summary>Where the cokriging standard deviations start, as shares of those of the histograms.</summary>
    public int Spreads => Constants + Properties;

    /// <summary>Where the lower triangle starts that turns the copula's uncorrelated scores into the node's.</summary>
    public int Mixtures => Spreads + Properties;

    public int Length => Mixtures + Properties * (Properties + 1) / 2;

    public static CokrigingLayout For(int neighbors, int properties, CokrigingType type) => new(neighbors, properties, type == CokrigingType.Full ? properties : 1);

    public int Weights(int property) => property * Neighbors * Group;
}

/// <summary>One node of a cosimulation's plan.</summary>
/// <param name="stride">From one slot, or one result, to the next.</param>
internal readonly unsafe struct CokrigingEntries(CokrigingLayout layout, int* slots, float* results, int stride)
{
    public CokrigingLayout Layout => layout;

    /// <summary>-1 for a neighbour that is absent.</summary>
    public int* Slots => slots;

    public float* Results => results;

    public int Stride => stride;
}

/// <summary>For each node of a path: its neighbours, and for each property their weights, a constant, a spread and the mixture of the copula's scores.</summary>
internal unsafe interface ICokrigingPlan
{
    NodePath Path { get; }

    int MostNeighbors { get; }

    /// <param name="part">Zero at first, and kept by a caller that asks for the nodes in order.</param>
    /// <param name="room">For the most slots.</param>
    CokrigingEntries Entries(int node, ref int part, int* room);
}
