using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>How often each two types meet in neighbouring samples, and the tree that this suggests.</summary>
internal sealed class RockContacts
{
    /// <summary>Two types never touch if they have less than this share of the contacts of each, as a thin bed missed in a log would give.</summary>
    private const double Never = 0.03;

    /// <summary>The contacts for each threshold that it takes to believe in an order.</summary>
    private const int Evidence = 8;

    private readonly int[,] counts;
    private readonly int typeCount;

    public RockContacts(RockSamples samples, RunContext context)
    {
        typeCount = samples.Categories.Names.Length;
        counts = new int[typeCount, typeCount];
        var neighbors = new int[samples.Count][];
        NeighborIndex.Search(samples.Locations, samples.Locations, Frame.Identity, 3, double.PositiveInfinity, context,
            () => (sample, found, _) => neighbors[sample] = found.ToArray());

        // Only samples that are each among the other's nearest two count: they follow each other down a hole.
        foreach (var (sample, own) in neighbors.Index())
        {
            foreach (int other in own.Where(other => samples.Types[other] != samples.Types[sample] && neighbors[other].Contains(sample)))
            {
                counts[samples.Types[sample], samples.Types[other]]++;
            }
        }
    }

    public RockTree Tree() => Tree([.. Enumerable.Range(0, typeCount)]);

    /// <summary>Whether a split has branches that are not next to each other, and the samples bear out that those never touch.</summary>
    public bool KeepsApart(RockTree split)
    {
        int[][] groups = Array.ConvertAll(split.Branches, branch => branch.Types);
        int skipping = groups.Index().Sum(group => Between(group.Item, [.. groups.Skip(group.Index + 2).SelectMany(far => far)]));
        return groups.Length > 2 && skipping <= Never * Between(split.Types, split.Types) / 2;
    }

    private RockTree Tree(int[] types)
    {
        if (types.Length <= 2) return types is [var only] ? new(only) : new([new(types[0]), new(types[1])]);

        // A type that touches three or more, and all that there are, lies across any order among them.
        int[] crossing = Array.FindAll(types, type => types.Length > 3 && types.All(other => other == type || Touch(type, other, types)));
        int[] strays = Array.FindAll(types, type => Between([type], types) == 0);
        var levels = types.Select(start => Levels(start, types)).MaxBy(found => found.Count)!;
        bool isOrdered = levels.Count > 2 && levels.Zip(levels.Skip(1), Between).All(contacts => contacts >= Evidence);
        if (isOrdered && crossing is [] && strays is []) return new([.. levels.Select(Tree)]);

        int first = strays is [var stray, ..] ? stray : (crossing is [] ? types : crossing).MinBy(type => Preference(type, types));
        return new([new(first), Tree([.. types.Except([first])])]);
    }

    /// <summary>The types by the number of contacts that part them from one. Those that it has no way to join the last.</summary>
    private List<int[]> Levels(int start, int[] types)
    {
        List<int[]> levels = [[start]];
        List<int> left = [.. types.Except([start])];
        while (left.FindAll(type => levels[^1].Any(other => Touch(type, other, types))) is [_, ..] next)
        {
            levels.Add([.. next]);
            left.RemoveAll(next.Contains);
        }

        levels[^1] = [.. levels[^1], .. left];
        return levels;
    }

    /// <summary>How far a type's contacts are from being shared among the others as all of theirs are. One that is split off first has no preference.</summary>
    private double Preference(int type, int[] types)
    {
        int[] others = [.. types.Except([type])];
        double own = Between([type], others), all = Between(others, types);
        return others.Sum(other => Math.Abs(counts[type, other] / own - Between([other], types) / all));
    }

    private bool Touch(int first, int second, int[] types) =>
        counts[first, second] > Never * Math.Min(Between([first], types), Between([second], types));

    private int Between(int[] some, int[] others) => some.Sum(first => others.Sum(second => counts[first, second]));
}
