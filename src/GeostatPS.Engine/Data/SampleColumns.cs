using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

public enum CoordinateUse
{
    Required,

    /// <summary>Read when the table has them in every row, and otherwise left out.</summary>
    Optional,
    None,
}

/// <summary>Which columns of a table make samples, and how to read them.</summary>
public sealed record SampleColumns(IReadOnlyList<string> Properties)
{
    /// <summary>One to three columns; left out, they are found by their usual names.</summary>
    public IReadOnlyList<string>? Coordinates { get; init; }

    public CoordinateUse CoordinateUse { get; init; }

    /// <summary>The most coordinates to read, so that a 2-D grid ignores elevation.</summary>
    public int Dimension { get; init; } = 3;

    public string? Weight { get; init; }

    public NumberFormat Format { get; init; } = NumberFormat.Default;

    /// <summary>Keeps rows that have only some of the properties.</summary>
    public bool KeepPartial { get; init; }

    /// <summary>No warning for rows that lack a value: a transform keeps them, and writes null.</summary>
    internal bool KeepsRows { get; init; }

    /// <summary>Reads the rows that have their values, coordinates and weight, and warns once of the others.</summary>
    public Samples Read(Table table, RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (table.RowCount == 0) throw GeostatException.Of("NoSamples", $"There are no rows to work on. Pipe in samples, such as from Import-Csv.");
        string[] names = [.. Properties.Select(table.Resolve)];
        if (names.Distinct().Count() < names.Length) throw Require.Invalid($"-Property names a column twice: {ColumnNames.Quote(Properties)}.");
        double[][] values = [.. names.Select(name => table.Numbers(name, Format, context))];
        double[][] axes = ReadCoordinates(table, names, context);
        double[]? weights = Weight is null ? null : ReadWeights(table, Weight, context);

        double[][] needed = weights is null ? axes : [.. axes, weights];
        List<int> rows = new(table.RowCount);
        int unmeasured = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            int missing = CountMissing(values, row);
            if (missing > 0 && (!KeepPartial || missing == values.Length)) unmeasured++;
            else if (CountMissing(needed, row) == 0) rows.Add(row);
        }

        int unplaced = table.RowCount - rows.Count - unmeasured;
        if (rows.Count == 0)
        {
            throw GeostatException.Of("NoSamples", $"None of the {table.RowCount:N0} rows is complete: {Lacks(unmeasured, unplaced, names)}. Check -Property and -MissingValue.");
        }

        if (KeepsRows) unmeasured = 0;
        if (unmeasured + unplaced > 0) context.Warn($"Skipped {unmeasured + unplaced:N0} of {table.RowCount:N0} rows: {Lacks(unmeasured, unplaced, names)}.");

        double[] Kept(double[] column) => rows.Count == column.Length ? column : [.. rows.Select(row => column[row])];
        Point[] locations = [.. rows.Select(row => axes.Length == 0
            ? default
            : new Point(axes[0][row], axes.Length > 1 ? axes[1][row] : 0, axes.Length > 2 ? axes[2][row] : 0))];
        return new(names, [.. values.Select(Kept)], locations, axes.Length, weights is null ? null : Kept(weights)) { Rows = [.. rows], RowCount = table.RowCount };
    }

    private static int CountMissing(double[][] columns, int row)
    {
        int missing = 0;
        foreach (double[] column in columns) missing += double.IsNaN(column[row]) ? 1 : 0;
        return missing;
    }

    private static string Lacks(int unmeasured, int unplaced, string[] names) => string.Join(", and ", new[]
    {
        unmeasured > 0 ? FormattableString.Invariant($"{unmeasured:N0} lack a value of {string.Join(" or ", names)}") : null,
        unplaced > 0 ? FormattableString.Invariant($"{unplaced:N0} lack a coordinate or a weight") : null,
    }.OfType<string>());

    private double[][] ReadCoordinates(Table table, string[] properties, RunContext context)
    {
        if (CoordinateUse == CoordinateUse.None) return [];
        if (Coordinates is not null)
        {
            if (Coordinates.Count is < 1 or > 3 || Coordinates.Select(table.Resolve).Distinct().Count() < Coordinates.Count)
            {
                throw Require.Invalid($"-Coordinate takes one to three different columns, not {ColumnNames.Quote(Coordinates)}.");
            }

            return ReadAxes(table, [.. Coordinates.Take(Dimension)], context);
        }

        string[] found = CoordinateNames.Find(table.Names, properties, Dimension);
        if (found.Length == 0 && CoordinateUse == CoordinateUse.Required)
        {
            Degrees.RefuseOnlyPlace(table.Names);
            throw GeostatException.Of("NoCoordinates",
                $"The coordinates do not have usual names such as X, Y and Z. Name them with -Coordinate. {ColumnNames.Present(table.Names)}");
        }

        double[][] axes = ReadAxes(table, found, context);
        if (CoordinateUse == CoordinateUse.Optional && axes.Any(axis => axis.Any(double.IsNaN))) return [];
        if (found.Length > 0) context.Verbose($"Coordinates: {string.Join(", ", found)}.");
        return axes;
    }

    private double[][] ReadAxes(Table table, string[] names, RunContext context)
    {
        var format = Format with { NegativeBelowDetection = false };
        double[][] axes = Array.ConvertAll(names, name => table.Numbers(name, format, context));
        if (CoordinateUse == CoordinateUse.Required) Degrees.Refuse(names, axes, areCollars: false);
        return axes;
    }

    private double[] ReadWeights(Table table, string name, RunContext context)
    {
        double[] weights = table.Numbers(name, Format with { NegativeBelowDetection = false }, context);
        int row = Array.FindIndex(weights, weight => weight < 0);
        return row < 0 ? weights : throw GeostatException.Of("InvalidWeight", $"Row {row + 1} of column '{name}' holds {weights[row]}. Weights cannot be negative.");
    }
}
