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
    Omf,
}

/// <summary>A file to write gets its format from its extension.</summary>
internal static class FileKinds
{
    private static readonly (string Extension, FileKind Kind)[] Extensions =
    [
        (".csv", FileKind.Csv), (".tsv", FileKind.Tsv), (".txt", FileKind.Tsv), (".dat", FileKind.Gslib), (".out", FileKind.Gslib),
        (".gslib", FileKind.Gslib), (".xlsx", FileKind.Workbook), (".parquet", FileKind.Parquet), (".vtk", FileKind.Vtk),
        (".omf", FileKind.Omf),
    ];

    public static FileKind OfRows(string path) => Of(path, FileKind.Vtk, FileKind.Omf);

    public static FileKind OfBlocks(string path) => Of(path, FileKind.Workbook);

    /// <param name="unfit">The kinds that cannot hold what is to be written.</param>
    private static FileKind Of(string path, params FileKind[] unfit)
    {
        var known = Extensions.Where(entry => !unfit.Contains(entry.Kind)).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return known.TryGetValue(Path.GetExtension(path), out var kind) ? kind : throw GeostatException.Of("UnknownFormat",
            $"The name '{Path.GetFileName(path)}' does not say which format to write. End it with one of {string.Join(", ", known.Keys)}.");
    }
}
