using GeostatPS.Engine.Formats;

namespace GeostatPS.Commands.Formats;

/// <summary>Writes rows as CSV, TSV, GSLIB data, an Excel workbook or Parquet.</summary>
/// <remarks>
/// <para>The extension says which: .csv; .tsv or .txt; .dat, .out or .gslib; .xlsx; .parquet. Numbers are written with decimal
/// points and all their digits, under every culture. Text that a spreadsheet would run as a formula stays text.</para>
/// <para>A GSLIB file holds only numbers, with -999 for missing values, or the first number in -MissingValue. The file is
/// written whole or not at all.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | ConvertTo-NormalScore V | Export-GeostatData scores.dat</code>
/// Writes the samples and their normal scores for GSLIB.
/// </example>
[Cmdlet(VerbsData.Export, "GeostatData", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportGeostatDataCommand : RowCommand
{
    private string? file;

    /// <summary>The file to write.</summary>
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    /// <summary>As -Path.</summary>
    [Parameter]
    public string? LiteralPath { get; set; }

    /// <summary>Columns that stay text even where they look like numbers.</summary>
    [Parameter]
    public string[] TextColumn { get; set; } = [];

    private protected override bool TakesRowsAsTheyAre => true;

    private protected override void Begin()
    {
        // A wrong extension is refused before the rest of the pipeline has done its work.
        FileKinds.OfRows(FilePaths.One(Path, LiteralPath));
        file = OutputFile.Confirm(this, Path, LiteralPath);
    }

    private protected override void Process(RowTable rows)
    {
        if (file is not null) DataFile.Write(rows.WholeTable, file, Format, TextColumn, Context);
    }
}
