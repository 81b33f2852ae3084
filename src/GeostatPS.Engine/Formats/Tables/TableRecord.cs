namespace GeostatPS.Engine.Formats;

/// <summary>A row of a file before its columns have types. Empty cells are null.</summary>
/// <param name="Line">Where it starts in the file, from 1.</param>
internal readonly record struct TableRecord(int Line, object?[] Cells)
{
    /// <summary>The cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell is not null) + 1;

    public int Filled => Cells.Count(cell => cell is not null);
}
