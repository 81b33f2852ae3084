using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>A stretch of core within which no table has a break.</summary>
/// <param name="Grades">For each property; NaN where it was not measured.</param>
/// <param name="Labels">The cells of the domain columns, and then of the text columns that are carried along.</param>
internal sealed record CoreInterval(double From, double To, double[] Grades, object?[] Labels);

/// <summary>The assays, any further from-to tables and the solids that a hole passes through, as one list of intervals for each hole.</summary>
internal sealed class CoreLog
{
    public const string SolidColumn = "Domain";
    private const int NoRow = -1;

    /// <summary>A hole is probed for solids this often in the length of a composite, and each contact is then found by halving.</summary>
    private const int ProbesPerLength = 20, Halvings = 24;

    private readonly HoleIntervals[] tables;
    private readonly (int Table, double[] Values)[] grades;
    private readonly (int Table, Array Cells)[] labels;
    private readonly CompositeOptions options;

    public CoreLog(Table assays, CompositeOptions options, RunContext context)
    {
        this.options = options;
        Table[] given = [assays, .. options.Intervals];
        tables = [.. given.Select((table, i) => Read(table, i, context))];
        (int Table, string Name) Find(string name) => Array.FindIndex(given, table => ColumnNames.Has(table.Names, name)) is >= 0 and var holder
            ? (holder, given[holder].Resolve(name))
            : throw GeostatException.Of("UnknownColumn", $"There is no column '{name}'. {ColumnNames.Present([.. given.SelectMany(table => table.Names).Distinct()])}");

        var properties = options.Properties.Select(Find).ToList();
        var domains = new[] { options.Domain }.OfType<string>().Concat(options.OtherDomains).Select(Find).ToList();
        string[] solid = options.DomainAt is null ? [] : [SolidColumn];
        string[] taken = [.. Compositor.Places, .. solid, .. properties.Concat(domains).Select(column => column.Name)];
        var carried = given.Index().Skip(1).SelectMany(table => TextColumns(table.Item, table.Index))
            .Where(column => !ColumnNames.Has(taken, column.Name)).DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase).ToList();

        grades = [.. properties.Select(column => (column.Table, tables[column.Table].Table.Grades(column.Name)))];
        labels = [.. domains.Concat(carried).Select(column => (column.Table, given[column.Table].Cells(column.Name)))];
        PropertyNames = [.. properties.Select(column => column.Name)];
        LabelNames = [.. solid, .. domains.Concat(carried).Select(column => column.Name)];
        DomainCount = solid.Length + domains.Count;
    }

    public string[] PropertyNames { get; }

    public string[] LabelNames { get; }

    /// <summary>So many of the first labels are domains.</summary>
    public int DomainCount { get; }

    public IEnumerable<HoleTable> Tables => tables.Select(table => table.Table);

    /// <summary>The holes that a table of a property lists.</summary>
    public IEnumerable<string> Holes =>
        grades.Select(grade => grade.Table).Append(0).Order().Distinct().SelectMany(table => tables[table].Table.Rows.Select(hole => hole.Key));

    public double MeasuredLength => grades.Max(grade => Enumerable.Range(0, grade.Values.Length)
        .Where(row => !double.IsNaN(grade.Values[row]))
        .Select(row => tables[grade.Table].To[row] - tables[grade.Table].From[row])
        .Where(length => length > 0).Sum());

    public static bool IsSame(object? first, object? second) => ColumnNames.Same(NumberText.Write(first), NumberText.Write(second));

    /// <summary>A hole's intervals from the top; null when a table has a fault in it.</summary>
    /// <param name="length">If unlisted core is wanted too, the hole's length as far as it is known.</param>
    public CoreInterval[]? Of(string hole, HoleTrace? trace, double? length, HoleFaults faults)
    {
        var rows = new int[tables.Length][];
        foreach (var (table, intervals) in tables.Index())
        {
            if (intervals.InOrder(hole, row => Holds(table, row), faults) is not { } own) return null;
            rows[table] = own;
        }

        List<double> breaks = [.. Depths(0, rows[0]).Distinct()];
        AddBreaks(breaks, Enumerable.Range(1, tables.Length - 1).SelectMany(table => Depths(table, rows[table])));
        if (length is { } end) AddBreaks(breaks, [0, Math.Max(end, breaks.LastOrDefault())]);
        if (options.DomainAt is not null && trace is not null && breaks is [var top, .., var bottom]) AddBreaks(breaks, Contacts(trace, top, bottom));

        List<CoreInterval> found = [];
        var next = new int[tables.Length];
        foreach (var (from, to) in breaks.Zip(breaks.Skip(1)))
        {
            double middle = (from + to) / 2;
            for (int table = 0; table < tables.Length; table++)
            {
                while (next[table] < rows[table].Length && tables[table].To[rows[table][next[table]]] < middle) next[table]++;
            }

            int Row(int table) =>
                next[table] < rows[table].Length && tables[table].From[rows[table][next[table]]] < middle ? rows[table][next[table]] : NoRow;
            if (length is null && Enumerable.Range(0, tables.Length).All(table => Row(table) == NoRow)) continue;

            object?[] solid = options.DomainAt is null ? [] : [trace is null ? null : options.DomainAt(trace.At(middle))];
            var logged = labels.Select(label =>
                Row(label.Table) is >= 0 and var row ? Label(label.Cells, row) : InGap(label.Cells, rows[label.Table], next[label.Table]));
            double[] values = Array.ConvertAll(grades, grade => Row(grade.Table) is >= 0 and var row ? grade.Values[row] : double.NaN);
            found.Add(new(from, to, values, [.. solid, .. logged]));
        }

        return [.. found];
    }

    public void Report(RunContext context) => Array.ForEach(tables, table => table.Report(context));

    private static object? Label(Array cells, int row) => cells.GetValue(row) is var cell && NumberText.Write(cell).Trim().Length > 0 ? cell : null;

    /// <summary>A gap within one domain is of that domain.</summary>
    private static object? InGap(Array cells, int[] rows, int below) =>
        below > 0 && below < rows.Length && IsSame(cells.GetValue(rows[below - 1]), cells.GetValue(rows[below])) ? Label(cells, rows[below]) : null;

    /// <summary>A depth within rounding of one that is there already is that one, so the assays keep their lengths.</summary>
    private static void AddBreaks(List<double> breaks, IEnumerable<double> depths)
    {
        foreach (double depth in depths)
        {
            int place = breaks.BinarySearch(depth);
            bool IsNear(int other) => other >= 0 && other < breaks.Count && Math.Abs(breaks[other] - depth) < HoleIntervals.Rounding;
            if (place < 0 && !IsNear(~place) && !IsNear(~place - 1)) breaks.Insert(~place, depth);
        }
    }

    private static IEnumerable<(int Table, string Name)> TextColumns(Table table, int number) =>
        from name in table.Names
        where !UsualNames.Is(name, UsualNames.Hole) && !new NumberColumn(table.Cells(name), name, NumberFormat.Default).IsNumeric
        select (number, name);

    /// <summary>The tables often come from different hands, so -From and -To need not fit them all.</summary>
    private HoleIntervals Read(Table table, int number, RunContext context)
    {
        string? IfThere(string? name) => name is not null && (number == 0 || ColumnNames.Has(table.Names, name)) ? name : null;
        string kind = number == 0 ? "assay" : options.Intervals.Count == 1 ? "interval" : FormattableString.Invariant($"interval (no. {number})");
        return new(new(table, kind, options, context), IfThere(options.From), IfThere(options.To));
    }

    private IEnumerable<double> Depths(int table, int[] rows) => rows.SelectMany(row => new[] { tables[table].From[row], tables[table].To[row] });

    /// <summary>What a row says, for telling a repeated one. A row of no length is harmless unless it has a grade.</summary>
    private IEnumerable<object> Holds(int table, int row)
    {
        double[] own = [.. grades.Where(grade => grade.Table == table).Select(grade => grade.Values[row])];
        if (tables[table].From[row] == tables[table].To[row] && own.All(double.IsNaN)) return [];
        return [.. own.Cast<object>(), .. labels.Where(label => label.Table == table).Select(label => NumberText.Write(label.Cells.GetValue(row)))];
    }

    private IEnumerable<double> Contacts(HoleTrace trace, double top, double bottom)
    {
        string? At(double depth) => options.DomainAt!(trace.At(depth));
        string? above = At(top);
        for (double depth = top; depth < bottom;)
        {
            double below = Math.Min(bottom, depth + options.Length / ProbesPerLength);
            if (At(below) != above)
            {
                for (int i = 0; i < Halvings; i++)
                {
                    double middle = (depth + below) / 2;
                    if (At(middle) == above) depth = middle;
                    else below = middle;
                }

                above = At(below);
                yield return Math.Round(below, 6);
            }

            depth = below;
        }
    }
}
