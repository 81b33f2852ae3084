using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Resources;

/// <summary>One realization's tonnes and content by group, in the blocks whose first property is at or above each cutoff.</summary>
internal sealed class GroupTally(IReadOnlyList<double> cutoffs, int groupCount, int propertyCount)
{
    /// <summary>The group of a block that is in none.</summary>
    public const int None = -1;

    private readonly double[] rising = [.. cutoffs.Order()];

    /// <summary>By group, then by the number of cutoffs reached: each property's content, and last the tonnes.</summary>
    private readonly double[] sums = new double[groupCount * (cutoffs.Count + 1) * (propertyCount + 1)];

    /// <param name="masses">The tonnes of each block, or its volume where <paramref name="densities"/> are given.</param>
    /// <param name="grades">For each property.</param>
    /// <param name="judged">What the cutoffs apply to; left out, the first property.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(
        ReadOnlySpan<int> groups, ReadOnlySpan<double> masses, IReadOnlyList<ReadOnlyMemory<double>> grades,
        ReadOnlySpan<double> densities = default, ReadOnlySpan<double> judged = default)
    {
        var first = judged.IsEmpty ? grades[0].Span : judged;
        for (int property = 0; property < propertyCount; property++)
        {
            var own = grades[property].Span;
            for (int block = 0; block < first.Length; block++)
            {
                if (groups[block] == None || !(masses[block] > 0)) continue;
                int reached = 0;
                foreach (double cutoff in rising) reached += Unsafe.BitCast<bool, byte>(first[block] >= cutoff);
                int row = Row(groups[block], reached);
                double mass = densities.IsEmpty ? masses[block] : masses[block] * densities[block];
                sums[row + property] += mass * own[block];
                if (property == 0) sums[row + propertyCount] += mass;
            }
        }
    }

    public double Tonnage(IEnumerable<int> groups, double cutoff) => Content(groups, cutoff, propertyCount);

    /// <summary>Grade times tonnes.</summary>
    public double Content(IEnumerable<int> groups, double cutoff, int property) => (
        from one in groups
        from reached in Enumerable.Range(1, rising.Length)
        where rising[reached - 1] >= cutoff
        select sums[Row(one, reached) + property]).Sum();

    private int Row(int group, int reached) => (group * (rising.Length + 1) + reached) * (propertyCount + 1);
}
