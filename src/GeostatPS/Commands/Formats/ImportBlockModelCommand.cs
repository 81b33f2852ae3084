using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Commands.Formats;

/// <summary>Reads realizations, or other block models, from Parquet, OMF, a GSLIB grid or a table of centroids.</summary>
/// <remarks>
/// <para>Parquet from Export-BlockModel gives back exactly what was saved, one model at a time. A GSLIB grid needs -Grid unless
/// its second line gives the counts, the first centre and the cell sizes.</para>
/// <para>A table (CSV, xlsx or any other that Import-GeostatData reads) has a row for each block, with coordinates, and optionally
/// sizes such as DX, DY, DZ and a column Index that numbers realizations. Rows on a regular grid give that grid, with the absent
/// cells masked; any others give scattered cells.</para>
/// </remarks>
/// <example>
/// <code>
/// Invoke-SgSim -Grid (New-GridDefinition 20, 20) -Variogram '1 Sph(8)' -Count 5 | Export-BlockModel fields.parquet
/// Import-BlockModel fields.parquet -Index 2, 4 | Measure-Realization
/// </code>
/// Stores five realizations and reads two of them back.
/// </example>
[Cmdlet(VerbsData.Import, "BlockModel")]
[OutputType(typeof(BlockModel))]
public sealed class ImportBlockModelCommand : ReadTableCommand
{
    /// <summary>The grid of a GSLIB file or a table, from New-GridDefinition, or the path of a saved one.</summary>
    [Parameter]
    [ModelInput]
    public CellLayout? Grid { get; set; }

    /// <summary>The variables to read; default all.</summary>
    [Parameter]
    public string[]? Property { get; set; }

    /// <summary>Variables whose numbers are codes, such as rock types, so that they are never averaged. Text always is.</summary>
    [Parameter]
    public string[]? Category { get; set; }

    /// <summary>The realizations to read; default all. They come in the order of the file.</summary>
    [Parameter]
    public int[]? Index { get; set; }

    /// <summary>The centroid columns of a table. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>The columns of a table that hold each block's size, one for each coordinate. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? SizeColumn { get; set; }

    private protected override void Read(string file) => WriteAll(BlockModelFile.Read(file, new()
    {
        Grid = Grid,
        Properties = Property,
        CategoryProperties = Category,
        Indices = Index,
        Coordinates = Coordinate,
        Encoding = Encoding,
        Numbers = TableOptions.Numbers,
        SizeColumns = SizeColumn,
        Table = TableOptions,
    }, Context));
}
