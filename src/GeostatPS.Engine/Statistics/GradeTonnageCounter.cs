using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>Adds up tonnes and metal above cutoffs, one realization at a time.</summary>
/// <param name="cutoffs">Left out, round steps through the first realization's range.</param>
/// <param name="density">Mass for a unit of volume; for a unit of area on a 2-D grid.</param>
/// <param name="metalFactor">From grade times tonnage to metal: 0.01 for a grade in percent.</param>
/// <param name="property">Left out, the first variable.</param>
public sealed class GradeTonnageCounter(IReadOnlyList<double>? cutoffs = null, double density = 1, double metalFactor = 1, string? property = null)
{
    private const int Chunk = 1 << 13;
    private static readonly int[] RoundMultiples = [1, 2, 5], GeometricMultiples = [1, 2, 3, 5, 7];
    private readonly double density = Require.Positive(density, "-Density"), metalFactor = Require.Positive(metalFactor, "-MetalFactor");
    private readonly List<(double Volume, double Content)[]> totals = [];
    private double[]? cutoffs = cutoffs?.Select(cutoff => Require.Finite(cutoff, "-Cutoff")).ToArray();
    private CellLayout? layout;
    private double[]? volumes;

    public void Add(BlockModel model, RunContext? context = null) => Add(model, null, context ?? RunContext.Default);

    /// <summary>A variable that is each cell's density.</summary>
    internal static double[] Densities(BlockModel model, string name)
    {
        double[] densities = model.Numbers(name).ToArray();
        int wrong = Enumerable.Range(0, densities.Length).Count(cell => model.Grid.IsActive(cell) && !(densities[cell] > 0));
        return wrong == 0 ? densities : throw Require.Invalid($"The density '{name}' is missing, zero or negative in {wrong:N0} cells. Correct its samples.");
    }

    /// <param name="densities">For each cell, a factor on the common density.</param>
    internal void Add(BlockModel model, double[]? densities, RunContext context)
    {
        if (layout is null) Start(model, context);
        model.RequireSameCells(layout!);
        var values = model.Numbers(property!);
        double[] levels = cutoffs!;
        var parts = new (double Volume, double Content)[(values.Length + Chunk - 1) / Chunk, levels.Length];
        context.ForRanges(values.Length, 8 * Chunk, (first, last) =>
        {
            Span<double> buffer = stackalloc double[Chunk];
            double[] masses = densities is null ? [] : new double[Chunk];
            for (int start = first; start < last; start += Chunk)
            {
                var grades = values.Read(start, buffer[..Math.Min(Chunk, last - start)]);
                var sizes = volumes.AsSpan(layout!.IsUniform ? 0 : start, grades.Length);
                if (densities is not null)
                {
                    for (int cell = 0; cell < sizes.Length; cell++) masses[cell] = sizes[cell] * densities[start + cell];
                    sizes = masses.AsSpan(0, sizes.Length);
                }

                for (int i = 0; i < levels.Length; i++) parts[start / Chunk, i] = Above(grades, sizes, levels[i]);
            }
        });

        var sums = new (double Volume, double Content)[levels.Length];
        for (int part = 0; part < parts.GetLength(0); part++)
        {
            for (int i = 0; i < sums.Length; i++) sums[i] = (sums[i].Volume + parts[part, i].Volume, sums[i].Content + parts[part, i].Content);
        }

        totals.Add(sums);
    }

    /// <summary>One result for each cutoff.</summary>
    public IReadOnlyList<GradeTonnage> Finish()
    {
        if (totals.Count == 0) throw GeostatException.Of("NoRealizations", $"There is no block model to report on.");
        return [.. cutoffs!.Select((cutoff, i) => new GradeTonnage(property!, cutoff,
            [.. totals.Select(sums => sums[i].Volume * density)], [.. totals.Select(sums => sums[i].Content * density * metalFactor)], metalFactor))];
    }

    private static double[] RoundSteps(Histogram values)
    {
        double low = Math.Min(values.Minimum, 0), span = values.Quantile(0.99) - low;
        if (span <= 0) return [low];
        if (values.IsSkewed) return GeometricSteps(values);
        decimal power = (decimal)Math.Pow(10, Math.Clamp(Math.Floor(Math.Log10(span / 12)), -20, 20));
        decimal step = power * RoundMultiples.FirstOrDefault(multiple => (double)power * multiple >= span / 12, 10);
        return [.. Enumerable.Range(0, 14).Select(i => (double)((decimal)(Math.Floor(low / (double)step) + i) * step)).TakeWhile(cutoff => cutoff <= low + span)];
    }

    /// <summary>Zero, and then 1, 2, 3, 5 and 7 in each decade, since even steps would put nearly all the tonnes below the first.</summary>
    private static double[] GeometricSteps(Histogram values)
    {
        double high = values.Quantile(0.99);
        double low = Math.Max(values.Quantile(0.5), high / 200);
        int firstDecade = (int)Math.Clamp(Math.Floor(Math.Log10(low)), -20, 20);
        var steps =
            from decade in Enumerable.Range(firstDecade, 4)
            from multiple in GeometricMultiples
            select (double)(multiple * (decimal)Math.Pow(10, decade));
        return [0, .. steps.Where(step => step >= low && step <= high)];
    }

    /// <summary>NaN is above no cutoff. The vectors have a fixed width, so every CPU rounds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Volume, double Content) Above(ReadOnlySpan<double> values, ReadOnlySpan<double> volumes, double cutoff)
    {
        Vector256<double> volume = default, content = default;
        int cell = 0;
        for (; cell + 4 <= values.Length; cell += 4)
        {
            Vector256<double> value = Vector256.Create(values.Slice(cell, 4)), size = Vector256.Create(volumes.Slice(cell, 4));
            var ore = Vector256.GreaterThanOrEqual(value, Vector256.Create(cutoff));
            volume += ore & size;
            content += ore & (size * value);
        }

        var sums = (Volume: volume[0] + volume[1] + volume[2] + volume[3], Content: content[0] + content[1] + content[2] + content[3]);
        for (; cell < values.Length; cell++)
        {
            if (values[cell] >= cutoff) sums = (sums.Volume + volumes[cell], sums.Content + volumes[cell] * values[cell]);
        }

        return sums;
    }

    private void Start(BlockModel model, RunContext context)
    {
        layout = model.Grid;
        if (property is null && model.Property.Length > 1) context.Warn($"The block models hold {ColumnNames.Quote(model.Property)}; the cutoffs apply to the first. Choose with -Property.");
        property = model.Resolve(property is null ? null : [property])[0];
        int[] cells = layout.ActiveCells();
        volumes = layout.IsUniform ? [.. Enumerable.Repeat(layout.Volume(cells[0]), Chunk)] : [.. Enumerable.Range(0, layout.CellCount).Select(layout.Volume)];
        double[] values = model.GetValues(property);
        int empty = cells.Count(cell => double.IsNaN(values[cell]));
        if (empty > 0) context.Warn($"{empty:N0} cells have no value of '{property}', and count in no tonnage.");
        if (layout is PointSet { HasSizes: false }) context.Warn($"The targets are points, so each counts as one unit of volume. Give their sizes with -TargetSize.");
        if (cutoffs is not null) return;
        cutoffs = RoundSteps(new(values));
        context.Verbose($"Cutoffs: {cutoffs.Length} steps from {cutoffs[0]} to {cutoffs[^1]}, chosen from the first realization.");
    }
}
