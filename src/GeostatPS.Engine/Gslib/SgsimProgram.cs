using System.Globalization;
using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Gslib;

/// <summary>GSLIB's sgsim, on this engine's simulator.</summary>
internal sealed class SgsimProgram(SgsimParameters given) : GslibProgram
{
    private const string Variable = "value";

    public override string[] Outputs => [.. new[] { given.OutputFile, given.TableFile, given.DebugFile }.OfType<string>()];

    protected override string[] Inputs => [.. new[] { given.DataFile, given.ReferenceFile, given.SecondaryFile }.OfType<string>()];

    public override void Run(RunContext context)
    {
        if (given.DataFile is { } data && !File.Exists(data))
        {
            throw GeostatException.Of("FileNotFound",
                $"The data file '{data}' does not exist. Paths are relative to the parameter file, or to -WorkingDirectory. For an unconditional simulation, name it 'none'.");
        }

        var samples = given.DataFile is null ? null : ReadSamples(given.DataFile, given.Columns, context);
        var reference = given.ReferenceFile is null ? samples : ReadSamples(given.ReferenceFile, [0, 0, 0, .. given.ReferenceColumns], context);
        var transform = given.TableFile is null ? null : Fit(reference!, context);
        var options = given.Options with { Transforms = transform is null ? null : [transform], Secondary = ReadSecondary(context) };
        if (samples is not null && !options.AssignToNode)
        {
            context.Warn($"The limits on data and on simulated nodes act as one: each node uses its {options.Neighbors} nearest of either kind.");
        }

        if (samples is not null && options.AssignToNode) samples = WithinGrid(samples, context);

        using var output = new GslibGridWriter(given.OutputFile, GslibOutput.DefaultMissing, context);
        using var debug = new AtomicFile(given.DebugFile);
        using var table = transform is null ? null : new AtomicFile(given.TableFile!);
        Write(debug, $"GeostatPS sgsim: {samples?.Count ?? 0} data, {given.Grid} cells, variogram {options.Variograms![0]}\n");
        foreach (var realization in Simulate(samples, options, context))
        {
            double[] values = transform is null ? realization.Values : Array.ConvertAll(realization.Values, value => Math.Clamp(value, given.Limits[0], given.Limits[1]));
            output.Add(new(given.Grid, [Variable], [values], realization.Index));
            double mean = values.Average();
            Write(debug, $"Realization {realization.Index}: mean {mean:G6}, variance {values.Average(value => (value - mean) * (value - mean)):G6}\n");
        }

        for (int i = 0; i < transform?.Count; i++) Write(table!, $"{transform.Values[i]} {transform.Scores[i]}\n");
        output.Commit();
        table?.Commit();
        debug.Commit();
    }

    private static void Write(AtomicFile file, FormattableString text) => file.Stream.Write(Encoding.UTF8.GetBytes(text.ToString(CultureInfo.InvariantCulture)));

    /// <param name="columns">X, Y, Z, value and weight. A coordinate without a column is that of the first cell, as in GSLIB.</param>
    private Samples ReadSamples(string path, int[] columns, RunContext context)
    {
        var table = ReadData(path, context);
        double[] Numbers(int slot, double otherwise) => columns[slot] > 0 ? table.Numbers(Column(table.Names, columns[slot], path)) : [.. Enumerable.Repeat(otherwise, table.RowCount)];
        double[] values = Array.ConvertAll(Numbers(3, 0), value => value >= given.Trimming[0] && value < given.Trimming[1] ? value : double.NaN);
        string[] axes = [.. "XYZ".Take(given.Grid.Dimension).Select(axis => $"{axis}")];
        double[] weights = [.. Numbers(4, 1).Zip(values, (weight, value) => double.IsNaN(value) ? 0 : weight)];
        if (weights.Count(weight => weight < 0) is > 0 and var negative)
        {
            context.Warn($"{negative:N0} data in '{path}' have a weight below zero. As in GSLIB, they condition the realizations, but are not in the histogram.");
        }

        weights = Array.ConvertAll(weights, weight => Math.Max(0, weight));
        var coordinates = axes.Select((_, axis) => Numbers(axis, given.Grid.Centre(0)[axis]));
        var trimmed = new Table([.. axes, Variable, "Weight"], [.. coordinates, values, weights]);
        if (values.All(double.IsNaN)) throw GeostatException.Of("NoSamples", $"No value in column {columns[3]} of '{path}' is within the trimming limits. Check the column and the limits.");
        return new SampleColumns([Variable]) { Coordinates = axes, Weight = columns[4] > 0 ? "Weight" : null }.Read(trimmed, context);
    }

    private IEnumerable<BlockModel> Simulate(Samples? samples, GaussianOptions options, RunContext context) => given.HasLocalMean
        ? LocalMeanSimulation.Simulate(samples, given.Grid, options, context)
        : SequentialGaussian.Simulate(samples, given.Grid, options, context);

    /// <summary>GSLIB assigns a datum outside the grid to the nearest cell on its edge, unless another lies nearer to that.</summary>
    private Samples WithinGrid(Samples samples, RunContext context)
    {
        var grid = given.Grid;
        int outside = samples.Locations.Count(location => grid.Locate(location) < 0);
        if (outside == 0) return samples;

        int[] cells = Array.ConvertAll(samples.Locations, grid.Nearest);
        double Distance(int sample) => Enumerable.Range(0, 3).Sum(axis => Math.Abs((samples.Locations[sample] - grid.Centre(cells[sample]))[axis]));
        int[] kept = [.. Enumerable.Range(0, samples.Count).GroupBy(sample => cells[sample]).Select(cell => cell.MinBy(Distance))];
        context.Warn($"{outside:N0} of {samples.Count:N0} data lie outside the grid. As in GSLIB, they are moved to the cells on its edge, and {kept.Length:N0} data keep a cell.");
        return samples.Take(kept).WithLocations(Array.ConvertAll(kept, sample => grid.Centre(cells[sample])), samples.Dimension);
    }

    private NormalScoreTransform Fit(Samples reference, RunContext context)
    {
        double least = reference.Values[0].Min(), greatest = reference.Values[0].Max();
        if (least < given.Limits[0] || greatest > given.Limits[1])
        {
            context.Warn($"The data run from {least} to {greatest}, beyond the limits {given.Limits[0]} and {given.Limits[1]}. As in GSLIB, realizations are cut to the limits, which changes their mean.");
        }

        return NormalScores.Fit(reference, new()
        {
            Minimum = Math.Min(least, given.Limits[0]),
            Maximum = Math.Max(greatest, given.Limits[1]),
            LowerTail = given.LowerTail,
            UpperTail = given.UpperTail,
            Ties = TieBreak.Average,
        }, context.Quiet).Transform;
    }

    private BlockModel? ReadSecondary(RunContext context)
    {
        if (given.SecondaryFile is not { } path) return null;
        var table = ReadData(path, context);
        Grid grid = given.Grid;
        if (table.RowCount != grid.CellCount)
        {
            throw GeostatException.Of("GridMismatch", $"The secondary '{path}' has {table.RowCount:N0} rows, and must have one for each of the {grid.CellCount:N0} cells. Give it one grid.");
        }

        double[] values = table.Numbers(Column(table.Names, given.SecondaryColumn, path), null, context);
        return new(grid, ["Secondary"], [values]);
    }
}
