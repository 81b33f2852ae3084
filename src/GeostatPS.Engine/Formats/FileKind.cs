using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

internal enum FileKind
{
    Csv,
    Tsv,
    Gslib,
    Workbook,
    Parquet,
    Vtk,
}

/// <summary>A file to write gets its format from its extension.</summary>
internal static class FileKinds
{
    private static readonly (string Extension, FileKind Kind)[] Extensions =
    [
        (".csv", FileKind.Csv), (".tsv", FileKind.Tsv), (".txt", FileKind.Tsv), (".dat", FileKind.Gslib), (".out", FileKind.Gslib),
        (".gslib", FileKind.Gslib), (".xlsx", FileKind.Workbook), (".parquet", FileKind.Parquet), (".vtk", FileKind.Vtk),
    ];

    /// <param name="unfit">The one kind that cannot hold what is to be written.</param>
    public static FileKind Of(string path, FileKind unfit)
    {
        var known = Extensions.Where(entry => entry.Kind != unfit).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return known.TryGetValue(Path.GetExtension(path), out var kind) ? kind : throw GeostatException.Of("UnknownFormat",
            $"The name '{Path.GetFileName(path)}' does not say which format to write. End it with one of {string.Join(", ", known.Keys)}.");
    }
}
