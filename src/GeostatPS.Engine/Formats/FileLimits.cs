using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>The most that a file may hold. Each is far above real use, and keeps a wrong file from taking all the memory.</summary>
internal static class FileLimits
{
    public const long TableBytes = 2L << 30;
    public const int LineLength = 1_000_000;
    public const int Columns = 16_384;
    public const long TableCells = 500_000_000;

    public const int Triangles = 20_000_000;

    /// <summary>Bytes of memory for each cell of a table while it is text.</summary>
    public const int TableCellBytes = 64;

    /// <summary>The same for a table that becomes PowerShell's rows, which were measured at 250 to 340.</summary>
    public const int RowCellBytes = 340;

    public static void RequireSize(long bytes)
    {
        if (bytes > TableBytes)
        {
            throw GeostatException.Of("TooLarge", $"It holds {bytes / 1e9:N1} GB, and the limit is {TableBytes >> 30} GB. Split it into smaller files.");
        }
    }

    public static void RequireColumns(long count)
    {
        if (count > Columns) throw GeostatException.Of("TooLarge", $"It has more than the limit of {Columns:N0} columns. Check -Delimiter and the file's line ends.");
    }

    public static void RequireCells(double count, int cellBytes = TableCellBytes)
    {
        if (count > TableCells) throw GeostatException.Of("TooLarge", $"It has more than the limit of {TableCells:N0} cells. Split it into smaller files.");
        Require.Memory(count * cellBytes, $"A table of {count:N0} cells", "Split it into smaller files.");
    }

    public static void RequireTriangles(double count)
    {
        const int TriangleBytes = 250;
        if (count > Triangles) throw GeostatException.Of("TooLarge", $"It has more than the limit of {Triangles:N0} triangles. Simplify it, or cut it to the deposit.");
        Require.Memory(count * TriangleBytes, $"A wireframe of {count:N0} triangles", "Simplify it, or cut it to the deposit.");
    }

    public static GeostatException LineTooLong(int line) => GeostatException.Of("TooLarge",
        $"Line {line} is longer than the limit of {LineLength:N0} characters. Check that this is a text table, and that its quotes are closed.");
}
