namespace GeostatPS.Pipeline;

/// <summary>Copies rows and adds columns to them. One serves one thread.</summary>
/// <param name="renamed">New names for columns that the rows already have.</param>
internal sealed class RowCopier(IReadOnlyList<string> added, IReadOnlyList<Array> columns, Dictionary<string, string> renamed)
{
    private readonly List<string> names = [];
    private readonly List<object?> cells = [];

    /// <summary>Null unless the row is nothing but its cells.</summary>
    public PSObject? CopyPlain(PSObject row, int number)
    {
        names.Clear();
        cells.Clear();
        return RowInternals.TryReadPlain(row, names, cells) ? Build(number) : null;
    }

    public PSObject CopyAny(PSObject row, int number)
    {
        if (row.BaseObject is PSCustomObject && renamed.Count == 0) return CopyWithMembers(row, number);
        names.Clear();
        cells.Clear();
        foreach (var (name, value) in RowTable.Cells(row)) Set(name, value);
        return Build(number);
    }

    private PSObject Build(int number)
    {
        for (int i = 0; renamed.Count > 0 && i < names.Count; i++) names[i] = renamed.GetValueOrDefault(names[i], names[i]);
        for (int i = 0; i < added.Count; i++) Set(added[i], RowBuilder.Cell(columns[i], number));
        return RowBuilder.Row(names, column => cells[column]);
    }

    private void Set(string name, object? value)
    {
        for (int column = 0; column < names.Count; column++)
        {
            if (!names[column].Equals(name, StringComparison.OrdinalIgnoreCase)) continue;
            cells[column] = value;
            return;
        }

        names.Add(name);
        cells.Add(value);
    }

    /// <summary>A copy that keeps the row's type names and script members.</summary>
    private PSObject CopyWithMembers(PSObject row, int number)
    {
        var copy = row.Copy();
        for (int i = 0; i < added.Count; i++)
        {
            object? value = RowBuilder.Cell(columns[i], number);
            if (copy.Properties[added[i]] is PSNoteProperty existing) existing.Value = value;
            else copy.Properties.Add(new PSNoteProperty(added[i], value), preValidated: true);
        }

        return copy;
    }
}
