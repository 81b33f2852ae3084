using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Commands.Formats;

/// <summary>Reads samples from a CSV, TSV, GSLIB, Excel or Parquet file, with numbers as doubles and missing values as null.</summary>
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
public sealed class ImportGeostatDataCommand : ReadFileCommand
{
    /// <summary>A data set that comes with the module, to read instead of a file: Walker, WalkerTruth, Jura or JuraValidation.</summary>
    [Parameter]
    public ExampleData? Example { get; set; }

    /// <summary>Numbers or words that mean "not measured", such as -9. Blank, NA and NaN always do.</summary>
    [Parameter]
    public string[] MissingValue { get; set; } = [];

    /// <summary>What a value below detection, such as &lt;0.01, becomes: Half the limit, the Limit, Zero or Missing. Left out, it is an error.</summary>
    [Parameter]
    public BelowDetection BelowDetection { get; set; }

    /// <summary>The decimal mark. It is needed only when no column settles it, as when all numbers are like 1,234.</summary>
    [Parameter]
    public DecimalSeparator DecimalSeparator { get; set; }

    /// <summary>The character between cells; a space stands for any run of spaces and tabs. Left out, it is found from the file.</summary>
    [Parameter]
    public char? Delimiter { get; set; }

    /// <summary>The name or code page of a text file's encoding, such as windows-1251. UTF-8, UTF-16 and Windows-1252 are found without it.</summary>
    [Parameter]
    public string? Encoding { get; set; }

    /// <summary>The line, or worksheet row, that holds the column names. Left out, titles above it are found and skipped.</summary>
    [Parameter]
    public int? HeaderLine { get; set; }

    /// <summary>The name of the worksheet to read; default the first that holds a table.</summary>
    [Parameter]
    public string? Worksheet { get; set; }

    /// <summary>Columns that stay text even where they look like numbers.</summary>
    [Parameter]
    public string[] TextColumn { get; set; } = [];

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
        DataFileOptions options = new()
        {
            Numbers = new() { MissingValues = MissingValue, DecimalSeparator = DecimalSeparator, BelowDetection = BelowDetection },
            Delimiter = Delimiter,
            Encoding = Encoding,
            HeaderLine = HeaderLine,
            Worksheet = Worksheet,
            TextColumns = TextColumn,
        };
        var table = DataFile.Read(file, options, Context);
        if (table.RowCount == 0) Context.Warn($"'{file}' has column names and no rows.");
        WriteAll(RowBuilder.Rows(table));
    }
}
