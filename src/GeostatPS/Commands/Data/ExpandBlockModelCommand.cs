using GeostatPS.Engine.Data;

namespace GeostatPS.Commands.Data;

/// <summary>Turns block models into rows, one for each cell.</summary>
/// <remarks>
/// <para>Each row has X, Y, Z, Index and every variable, with categories by name. Masked cells are left out. Rows are slow beside block models, so for large
/// grids summarise first, or write a file with Export-BlockModel.</para>
/// </remarks>
/// <example>
/// <code>
/// Invoke-SgSim -Grid (New-GridDefinition 20, 20) -Variogram '0.1 Nug + 0.9 Sph(10)' | Expand-BlockModel | Where-Object Value -gt 2
/// </code>
/// Lists the highest cells of a realization.
/// </example>
[Cmdlet(VerbsData.Expand, "BlockModel")]
[OutputType(typeof(PSObject))]
public sealed class ExpandBlockModelCommand : BlockModelCommand
{
    private static readonly string[] Fixed = ["X", "Y", "Z", "Index"];

    /// <summary>The variables to include; default all.</summary>
    [Parameter(Position = 0)]
    public string[]? Property { get; set; }

    private protected override void Process(BlockModel model)
    {
        var shown = model.ShownColumns(model.Resolve(Property)).ToArray();
        string[] variables = Array.ConvertAll(shown, column => column.Name);
        string[] names = [.. Fixed, .. variables.Select(name => ColumnNames.Has(Fixed, name) ? name + "_Value" : name)];
        foreach (string name in variables.Where(name => ColumnNames.Has(Fixed, name))) Context.Warn($"The variable '{name}' is written as '{name}_Value', as rows have a column {name} already.");
        double[][] values = Array.ConvertAll(shown, column => model.GetValues(column.Variable));
        object? Cell(int column, int cell) => (shown[column].Cell ?? RowBuilder.Cell)(values[column][cell]);
        WriteAll(model.Grid.ActiveCells().Select(cell =>
        {
            var centre = model.Grid.Centre(cell);
            return RowBuilder.Row(names, column => column < 3 ? centre[column] : column == 3 ? model.Index : Cell(column - Fixed.Length, cell));
        }));
    }
}
