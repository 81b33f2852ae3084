using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

/// <summary>Lets a joint transform see only the rows that have every variable, and gives the others NaN.</summary>
internal static class CompleteRows
{
    /// <summary>Runs <paramref name="convert"/> on the complete rows of some columns.</summary>
    public static double[][] Convert(IReadOnlyList<double[]> columns, IReadOnlyList<string> names, RunContext context, Func<double[][], RunContext, double[][]> convert)
    {
        RequireShape(columns, names);
        int[] rows = Find(columns, names, context);
        if (rows.Length == columns[0].Length) return convert([.. columns], context);
        return Spread(convert([.. columns.Select(column => Array.ConvertAll(rows, row => column[row]))], context), rows, columns[0].Length);
    }

    public static void RequireShape(IReadOnlyList<double[]> columns, IReadOnlyList<string> names)
    {
        if (columns.Count != names.Count || columns.Any(column => column.Length != columns[0].Length))
        {
            throw Require.Invalid($"The transform needs {names.Count} columns of equal length, for {ColumnNames.Quote(names)}, and got {columns.Count}.");
        }
    }

    /// <summary>Counts the rows in which a value that was given has no result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WarnOfLost(IReadOnlyList<double[]> columns, double[][] results, IReadOnlyList<string> names, RunContext context)
    {
        double[][] given = [.. columns];
        int lost = 0;
        for (int row = 0; row < results[0].Length; row++)
        {
            bool isLost = false;
            for (int i = 0; i < given.Length; i++) isLost |= double.IsNaN(results[i][row]) && !double.IsNaN(given[i][row]);
            if (isLost) lost++;
        }

        WarnOfPartial(lost, names, context);
    }

    /// <summary>
    /// Runs <paramref name="fit"/> on the complete samples, in order of location and then of value, so that
    /// nothing depends on the order of the rows.
    /// </summary>
    /// <param name="partial">Takes also those that have only some of the properties.</param>
    public static (T Transform, double[][] Values) Fit<T>(Samples samples, RunContext context, Func<Samples, (T, double[][])> fit, bool partial = false)
    {
        int[] rows = partial ? WithAny(samples) : WithAll(samples, context);
        double[][] keys = [.. samples.Values, samples.Weights];
        Array.Sort(rows, (a, b) =>
        {
            int side = Geometry.Point.Compare(samples.Locations[a], samples.Locations[b]);
            for (int key = 0; side == 0 && key < keys.Length; key++) side = keys[key][a].CompareTo(keys[key][b]);
            return side != 0 ? side : a - b;
        });
        var (transform, values) = fit(samples.Take(rows));
        return (transform, Spread(values, rows, samples.Count));
    }

    public static int[] WithAny(Samples samples) =>
        [.. Enumerable.Range(0, samples.Count).Where(row => samples.Values.Any(column => !double.IsNaN(column[row])))];

    /// <summary>None is an error.</summary>
    public static int[] WithAll(Samples samples, RunContext context) => Find(samples.Values, samples.Names, context) is [_, ..] rows
        ? rows
        : throw GeostatException.Of("NoSamples", $"No row has all of {ColumnNames.Quote(samples.Names)}. Transform together only properties that were measured together.");

    private static void WarnOfPartial(int count, IReadOnlyList<string> names, RunContext context)
    {
        if (count > 0) context.Warn($"{count:N0} rows have only some of {ColumnNames.Quote(names)}. They are kept, and get no transformed values.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Find(IReadOnlyList<double[]> columns, IReadOnlyList<string> names, RunContext context)
    {
        double[][] all = [.. columns];
        var rows = GC.AllocateUninitializedArray<int>(all[0].Length);
        int complete = 0, partial = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            int missing = 0;
            foreach (double[] column in all) missing += double.IsFinite(column[row]) ? 0 : 1;
            if (missing == 0) rows[complete++] = row;
            else if (missing < all.Length) partial++;
        }

        WarnOfPartial(partial, names, context);
        return complete == rows.Length ? rows : rows[..complete];
    }

    private static double[][] Spread(double[][] columns, int[] rows, int length) => Array.ConvertAll(columns, column =>
    {
        var spread = new double[length];
        Array.Fill(spread, double.NaN);
        for (int i = 0; i < rows.Length; i++) spread[rows[i]] = column[i];
        return spread;
    });
}
