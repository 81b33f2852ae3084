using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes a row for each active cell, with its centroid and size, as mine planning packages import block models.</summary>
internal sealed class CentroidWriter(string path, char delimiter, RunContext context) : BlockModelWriter(path, context)
{
    public const string Index = "Index", Azimuth = "GridAzimuth", Fraction = "BlockFraction";

    private readonly List<(string Name, Func<int, double> Value)> geometry = [];
    private readonly HashSet<int> indices = [];
    private (int Variable, Func<double, object?>? Cell)[] shown = [];
    private TextOutput? output;
    private bool indexed;

    protected override void Start(BlockModel first)
    {
        var axes = Enumerable.Range(0, Grid.Dimension);
        foreach (int axis in axes) geometry.Add(($"{"XYZ"[axis]}", cell => Grid.Centre(cell)[axis]));
        foreach (int axis in Grid is PointSet { HasSizes: false } ? [] : axes) geometry.Add(($"D{"XYZ"[axis]}", cell => Grid.CellSize(cell)[axis]));
        if (Grid is Grid { Azimuth: not 0 } turned) geometry.Add((Azimuth, _ => turned.Azimuth));
        if (Grid is Grid { IsUniform: false } partial) geometry.Add((Fraction, partial.Fraction));

        indexed = first.Index > 0;
        if (Names.FirstOrDefault(name => ColumnNames.Has([Index, .. geometry.Select(column => column.Name)], name)) is { } clash)
        {
            throw GeostatException.Of("AmbiguousColumn", $"The variable '{clash}' has the name of a column that places the blocks. Rename it, or write Parquet.");
        }

        var columns = first.ShownColumns(Names).ToList();
        shown = [.. columns.Select(column => (Array.IndexOf(Names, column.Variable), column.Cell))];
        output = new(Stream, delimiter);
        string[] index = indexed ? [Index] : [];
        output.Header([.. geometry.Select(column => column.Name), .. index, .. columns.Select(column => column.Name)],
            Categories.SelectMany(categories => categories?.Names ?? []));
    }

    protected override void Write(BlockModel model, double[][] values)
    {
        if (!indices.Add(indexed ? model.Index : 0)) throw SameIndex();
        for (int cell = 0; cell < Grid.CellCount; cell++)
        {
            Context.ThrowIfStopped();
            if (!Grid.IsActive(cell)) continue;
            foreach (var (_, value) in geometry) output!.Number(value(cell));
            if (indexed) output!.Number(model.Index);
            foreach (var (variable, show) in shown)
            {
                if (show is null) output!.Number(values[variable][cell]);
                else output!.Cell(show(values[variable][cell]));
            }

            output!.EndRecord();
        }
    }

    protected override void End() => output!.Flush();
}
