using System.Runtime.InteropServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>
/// Gathers realizations into one block model of their mean, variance, quantiles and probabilities. Exact quantiles need
/// every value, so those past a memory budget wait in a temporary file.
/// </summary>
/// <param name="quantiles">Probabilities; left out, 0.1, 0.5 and 0.9.</param>
/// <param name="property">Left out, the first variable.</param>
public sealed class RealizationSummary(IReadOnlyList<double>? quantiles = null, IReadOnlyList<double>? thresholds = null, string? property = null) : IDisposable
{
    private readonly CellSummary summary = new(quantiles, thresholds);
    private readonly List<double[]> held = [];
    private CellLayout? layout;
    private CategorySummary? ofCategories;
    private FileStream? overflow;
    private int spilled;

    /// <summary>A summary that has the relative error at a confidence, and no quantile.</summary>
    internal RealizationSummary(double confidence, string? property)
        : this([], null, property) => summary = new([], null, confidence);

    /// <summary>How many values stay in memory.</summary>
    internal int Budget { get; init; } = 64 << 20;

    public void Add(BlockModel model, RunContext? context = null)
    {
        if (property is null && model.Property.Length > 1 && model.Columns[0].Categories is null) context?.Warn($"The block models hold {ColumnNames.Quote(model.Property)}; the summary is of the first. Choose with -Property.");
        model.RequireSameCells(layout ??= model.Grid);
        property ??= model.Property[0];
        if (model.Column(property).Categories is { } categories)
        {
            if ((quantiles ?? thresholds) is not null) throw Require.Invalid($"'{property}' holds categories, which have no quantiles or thresholds. Leave those out.");
            (ofCategories ??= new(model.Resolve([property])[0], categories, layout)).Add(model);
            return;
        }

        double[] values = model.GetValues(property);
        if ((held.Count + 1L) * values.Length <= Budget)
        {
            held.Add(values);
            return;
        }

        overflow ??= new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        for (int start = 0; start < values.Length; start += 1 << 20) overflow.Write(MemoryMarshal.AsBytes(values.AsSpan(start, Math.Min(1 << 20, values.Length - start))));
        spilled++;
    }

    public BlockModel Finish(RunContext? context = null)
    {
        if (ofCategories is not null) return ofCategories.Finish();
        int cells = layout?.CellCount ?? throw GeostatException.Of("NoRealizations", $"There is no realization to summarise.");
        double[][] results = Array.ConvertAll(summary.Names, _ => new double[cells]);
        int step = spilled == 0 ? cells : Math.Clamp(Budget / 4 / spilled, 1, cells);
        double[][] buffers = [.. Enumerable.Range(0, spilled).Select(_ => new double[step])];
        for (int start = 0; start < cells; start += step)
        {
            int length = Math.Min(step, cells - start);
            for (int i = 0; i < spilled; i++)
            {
                overflow!.Position = ((long)i * cells + start) * sizeof(double);
                overflow.ReadExactly(MemoryMarshal.AsBytes(buffers[i].AsSpan(0, length)));
            }

            ReadOnlyMemory<double>[] range = [.. held.Select(values => values.AsMemory(start, length)), .. buffers.Select(buffer => buffer.AsMemory(0, length))];
            summary.Fill(range, results, start, context ?? RunContext.Default);
        }

        return new(layout, summary.Names, results);
    }

    public void Dispose() => overflow?.Dispose();
}
