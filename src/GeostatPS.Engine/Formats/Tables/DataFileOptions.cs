using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>What settles a file that can be read in more than one way. Whatever is left out is found from the file.</summary>
public sealed record DataFileOptions
{
    public NumberFormat Numbers { get; init; } = NumberFormat.Default;

    /// <summary>The character between cells; a space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The name of an encoding, or the number of a code page.</summary>
    public string? Encoding { get; init; }

    /// <summary>The line, or worksheet row, that holds the column names, from 1.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The column names of a file that has none.</summary>
    public IReadOnlyList<string>? Header { get; init; }

    public string? Worksheet { get; init; }

    /// <summary>The name of the points or the volume to read from an OMF file.</summary>
    public string? Element { get; init; }

    /// <summary>Columns that stay text whatever they hold.</summary>
    public IReadOnlyList<string> TextColumns { get; init; } = [];

    /// <summary>Columns that stay text if the file has them.</summary>
    internal IReadOnlyList<string> LabelColumns { get; init; } = [];

    /// <summary>The memory that each cell will take.</summary>
    internal int CellBytes { get; init; } = FileLimits.TableCellBytes;
}
