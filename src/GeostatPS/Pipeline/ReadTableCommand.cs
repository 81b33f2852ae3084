using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that reads tables, with the parameters that settle a file that can be read in more than one way.</summary>
public abstract class ReadTableCommand : ReadFileCommand
{
    private protected ReadTableCommand()
    {
    }

    /// <summary>Numbers or words that mean "no value", such as -999. Blank, a dash, NA, NaN and NS always do.</summary>
    [Parameter]
    public string[] MissingValue { get; set; } = [];

    /// <summary>What a value below detection, such as &lt;0.01 or BDL, becomes: Half the limit, the Limit, Zero or Missing. Left out, it is no number.</summary>
    [Parameter]
    public BelowDetection BelowDetection { get; set; }

    /// <summary>What a value above an assay's limit, such as &gt;10, becomes: the Limit or Missing. Left out, it is no number.</summary>
    [Parameter]
    public AboveDetection AboveDetection { get; set; }

    /// <summary>Takes a negative assay, such as -0.01, as below that detection limit. -BelowDetection says what it becomes.</summary>
    [Parameter]
    public SwitchParameter NegativeBelowDetection { get; set; }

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

    /// <summary>The column names of a file that has none.</summary>
    [Parameter]
    public string[]? Header { get; set; }

    /// <summary>The name of the worksheet to read; default the first that holds a table.</summary>
    [Parameter]
    public string? Worksheet { get; set; }

    /// <summary>The name of the points or the volume to read from an OMF file; default the first.</summary>
    [Parameter]
    public string? Element { get; set; }

    /// <summary>Columns that stay text even where they look like numbers.</summary>
    [Parameter]
    public string[] TextColumn { get; set; } = [];

    private protected DataFileOptions TableOptions => new()
    {
        Numbers = Format,
        Delimiter = Delimiter,
        Encoding = Encoding,
        HeaderLine = HeaderLine,
        Header = Header,
        Worksheet = Worksheet,
        Element = Element,
        TextColumns = TextColumn,
    };

    private NumberFormat Format => new()
    {
        MissingValues = MissingValue,
        DecimalSeparator = DecimalSeparator,
        BelowDetection = BelowDetection,
        AboveDetection = AboveDetection,
        NegativeBelowDetection = NegativeBelowDetection,
    };
}
