using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Workflow;

/// <summary>
/// What Get-GradeTonnage does not add up: volume and content by class, and the content of every property in the
/// blocks whose first property is at or above a cutoff.
/// </summary>
internal sealed class ClassTally(Grid blocks, double[] cutoffs, int properties, int realizations)
{
    private const int Slots = (int)ResourceClass.Inferred + 1;
    private readonly double[] rising = [.. cutoffs.Order()];

    /// <summary>For each realization: by class, then by the number of cutoffs reached, the volume and each property's content.</summary>
    private readonly double[][] sums = [.. Enumerable.Range(0, realizations).Select(_ => new double[Slots * (cutoffs.Length + 1) * (properties + 1)])];

    /// <param name="classes">For every block; null when they are not classed.</param>
    public void Add(int start, ReadOnlyMemory<double>[][] values, double[]? classes, RunContext context)
    {
        int[] active = [.. Enumerable.Range(0, values[0][0].Length).Where(i => blocks.IsActive(start + i))];
        int[] rows = Array.ConvertAll(active, i => (int)(classes?[start + i] ?? 0) * (rising.Length + 1));
        double[] volumes = Array.ConvertAll(active, i => blocks.Volume(start + i));
        context.For(realizations, realization =>
        {
            for (int property = 0; property < properties; property++) Add(values[0][realization].Span, values[property][realization].Span, property, active, rows, volumes, sums[realization]);
        });
    }

    /// <summary>For each realization, a property's grade times volume; with no property, the volume itself.</summary>
    /// <param name="only">Left out, all classes.</param>
    public double[] Above(double cutoff, int? property, ResourceClass? only = null) => Array.ConvertAll(sums, own => (
        from slot in Enumerable.Range(0, Slots)
        where only is null || slot == (int)only
        from reached in Enumerable.Range(1, rising.Length)
        where rising[reached - 1] >= cutoff
        select own[(slot * (rising.Length + 1) + reached) * (properties + 1) + (property ?? properties)]).Sum());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<double> first, ReadOnlySpan<double> grades, int property, int[] active, int[] rows, double[] volumes, double[] own)
    {
        double[] levels = rising;
        int width = properties + 1;

        // Neighbouring blocks add to the same sum, and each would wait for the last; so they take turns among four copies.
        var copies = new double[4 * own.Length];
        for (int i = 0; i < active.Length; i++)
        {
            int row = rows[i];
            double grade = first[active[i]];
            foreach (double level in levels) row += Unsafe.BitCast<bool, byte>(grade >= level);
            copies[4 * (row * width + property) + (i & 3)] += volumes[i] * grades[active[i]];
            if (property == 0) copies[4 * (row * width + width - 1) + (i & 3)] += volumes[i];
        }

        for (int i = 0; i < copies.Length; i++) own[i / 4] += copies[i];
    }
}
