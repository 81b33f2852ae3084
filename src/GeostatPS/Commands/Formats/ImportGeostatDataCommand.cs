using GeostatPS.Engine.Formats;

namespace GeostatPS.Commands.Formats;

/// <summary>Reads samples from a CSV, TSV, GSLIB, Excel, Parquet or OMF file, with numbers as doubles and missing values as null.</summary>
/// <remarks>
/// <para>The encoding, the delimiter, the decimal mark and the line of the column names are found from the file, and a row
/// of units below the names is left out. Where a file can be read two ways, the error names the line and the parameter that
/// settles it.</para>
/// <para>Hole and sample names stay text, as do codes such as 007 and 1E5 in any column.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Select-Object -First 3</code>
/// Reads the Walker Lake samples that come with the module.
/// </example>
/// <example>
/// <code>
/// Set-Content assays.csv 'Hole;Au', '007;1,25', '008;&lt;0,01', '009;-9'
/// Import-GeostatData assays.csv -BelowDetection Half -MissingValue -9
/// </code>
/// Reads a file with semicolons, decimal commas, a value below detection and a missing-value code.
/// </example>
[Cmdlet(VerbsData.Import, "GeostatData")]
[OutputType(typeof(PSObject))]
public sealed class ImportGeostatDataCommand : ReadTableCommand
{
    /// <summary>A data set that comes with the module, to read instead of a file: Walker, WalkerTruth, Jura or JuraValidation.</summary>
    [Parameter]
    public ExampleData? Example { get; set; }

    private protected override string[] Files
    {
        get
        {
            if (Example is null) return base.Files;
            RefuseWith("with -Example", nameof(Path), nameof(LiteralPath));
            string name = Example switch
            {
                ExampleData.Walker => "walker.csv",
                ExampleData.WalkerTruth => "walker-truth.csv",
                ExampleData.Jura => "jura.csv",
                _ => "jura-validation.csv",
            };
            return [System.IO.Path.Combine(System.IO.Path.GetDirectoryName(GetType().Assembly.Location)!, "data", name)];
        }
    }

    private protected override void Read(string file)
    {
        var table = DataFile.Read(file, TableOptions with { CellBytes = FileLimits.RowCellBytes }, Context);
        if (table.RowCount == 0) Context.Warn($"'{file}' has column names and no rows.");
        WriteAll(RowBuilder.Rows(table));
    }
}
