using System.Collections;
using System.Data;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>The one reader of rows: it shows pipeline objects to the engine as a table, and copies them with new columns.</summary>
internal sealed class RowTable(IReadOnlyList<PSObject> rows, RunContext context)
{
    /// <summary>Listing a row's columns is slow, so only this many rows are asked for theirs.</summary>
    private const int RowsNamed = 200;

    private const int RowsPerBatch = 8192;

    public int Count => rows.Count;

    public Table Table => field ??= ToTable(RowsNamed, [], fillsDittos: true);

    /// <summary>The table with every column of every row, for writing them out. The module's own results go without their lists.</summary>
    public Table WholeTable => ToTable(Count, ListsOfResult(), fillsDittos: false);

    /// <summary>The table of these rows without a spreadsheet's sums and averages.</summary>
    public static RowTable OfSamples(IReadOnlyList<PSObject> rows, RunContext context)
    {
        var all = new RowTable(rows, context);
        var labels = new object?[rows.Count];
        context.ForRanges(rows.Count, RowsPerBatch, (start, end) => ReadLabels(rows, labels, start, end));
        int[]? kept = SummaryRows.Others(labels, all.Table, Place, context);
        return kept is null ? all : new(Array.ConvertAll(kept, row => rows[row]), context);
    }

    /// <summary>The rows in an argument: itself, or its items when it is a collection.</summary>
    public static IEnumerable<PSObject> Unroll(object? input)
    {
        object? inner = input is PSObject wrapped ? wrapped.BaseObject : input;
        return inner switch
        {
            null => [],
            DataTable table => table.Rows.Cast<object>().Select(PSObject.AsPSObject),
            IEnumerable items and not (string or IDictionary) => items.Cast<object?>().OfType<object>().Select(PSObject.AsPSObject),
            _ => [PSObject.AsPSObject(input)],
        };
    }

    /// <summary>Copies of the rows with more columns; NaN becomes null.</summary>
    /// <param name="replace">A column of the same name gives way. Otherwise it is kept under another name, with a warning.</param>
    public IEnumerable<PSObject> With(IReadOnlyList<string> names, IReadOnlyList<Array> columns, bool replace = false)
    {
        Dictionary<string, string> renamed = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names.Where(name => !replace && Table.Names.Contains(name, StringComparer.OrdinalIgnoreCase)))
        {
            renamed[name] = Enumerable.Range(1, int.MaxValue - 1).Select(n => $"{name}_Previous{(n > 1 ? n : "")}").First(free => !ColumnNames.Has(Table.Names, free));
            context.Warn($"The rows already have a column '{name}'. It is kept as '{renamed[name]}'.");
        }

        var copies = new PSObject?[RowsPerBatch];
        for (int first = 0; first < rows.Count; first += RowsPerBatch)
        {
            int count = Math.Min(RowsPerBatch, rows.Count - first);
            context.ForRanges(count, RowsPerBatch / 16, (start, end) =>
            {
                RowCopier copier = new(names, columns, renamed);
                for (int i = start; i < end; i++) copies[i] = copier.CopyPlain(rows[first + i], first + i);
            });

            // Other rows may run script to give their cells, which only the pipeline's thread can do.
            RowCopier others = new(names, columns, renamed);
            for (int i = 0; i < count; i++) yield return copies[i] ?? others.CopyAny(rows[first + i], first + i);
        }
    }

    public static IEnumerable<(string Name, object? Value)> Cells(PSObject row) => row.BaseObject switch
    {
        IDictionary table => table.Keys.Cast<object>().Select(key => (key.ToString()!, table[key])),
        DataRow data => data.Table.Columns.Cast<DataColumn>().Select(column => (column.ColumnName, (object?)data[column])),
        string or IConvertible => throw GeostatException.Of("RowsExpected",
            $"The input '{row}' is a single value, not a row with columns. Pipe in rows, such as from Import-Csv."),
        _ => row.Properties.Where(property => property.IsGettable).Select(property => (property.Name, (object?)property.Value)),
    };

    private static string Place(int row) => $"Row {row + 1}";

    /// <summary>The first filled cell of each row that is nothing but its cells, as those of Import-Csv are.</summary>
    private static void ReadLabels(IReadOnlyList<PSObject> rows, object?[] labels, int start, int end)
    {
        List<string> names = [];
        List<object?> cells = [];
        for (int row = start; row < end; row++)
        {
            names.Clear();
            cells.Clear();
            if (!RowInternals.TryReadPlain(rows[row], names, cells)) continue;
            labels[row] = cells.Find(cell => cell is not (null or ""));
            if (cells.Exists(cell => DittoMarks.HasSwallowed(cell, cells.Count)))
            {
                throw GeostatException.Of("SwallowedRow",
                    $"A cell of row {row + 1} holds the cells that followed it, as when Import-Csv meets a ditto mark. Read the file with Import-GeostatData.");
            }
        }
    }

    private static IEnumerable<string> Names(PSObject row)
    {
        List<string> names = [];
        return RowInternals.TryReadPlain(row, names, []) ? names : Cells(row).Select(cell => cell.Name);
    }

    private static object? Cell(PSObject row, string name)
    {
        object? cell = row.BaseObject is IDictionary table
            ? table.Contains(name) ? table[name] : Cells(row).FirstOrDefault(pair => ColumnNames.Same(pair.Name, name)).Value
            : (RowInternals.Members(row)?[name] as PSNoteProperty ?? row.Properties[name])?.Value;
        return cell is PSObject wrapped ? wrapped.BaseObject : cell;
    }

    private string[] ListsOfResult()
    {
        if (Count == 0 || rows[0].BaseObject.GetType().Assembly != typeof(Table).Assembly) return [];
        string[] lists = [.. Cells(rows[0]).Where(cell => cell.Value is IEnumerable and not string).Select(cell => cell.Name)];
        if (lists.Length > 0) context.Verbose($"Left out, as a cell cannot hold a list: {string.Join(", ", lists)}.");
        return lists;
    }

    private Table ToTable(int rowsNamed, string[] leftOut, bool fillsDittos)
    {
        string[] names = [.. rows.Take(rowsNamed).SelectMany(Names).Except(leftOut, StringComparer.OrdinalIgnoreCase)];
        return new(names, rows.Count, column =>
        {
            var cells = new object?[rows.Count];
            for (int row = 0; row < cells.Length; row++)
            {
                context.ThrowIfStopped();
                cells[row] = Cell(rows[row], names[column]);
            }

            if (fillsDittos) DittoMarks.Fill(cells, names[column], Place, context);
            return cells;
        });
    }
}
