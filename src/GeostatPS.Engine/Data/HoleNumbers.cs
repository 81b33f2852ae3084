using System.Globalization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Which samples share a hole, as a number for each that is below their count and does not depend on their order.</summary>
internal static class HoleNumbers
{
    /// <summary>The column with one of the usual names for holes, if there is one.</summary>
    public static string? Column(Table table) => UsualNames.Find(table.Names, UsualNames.Hole);

    /// <summary>The name of each sample's hole, from a column of their table.</summary>
    public static string[] Read(Table table, string column, Samples samples)
    {
        var cells = table.Cells(column);
        string Name(int row) => cells.GetValue(row) is not (null or double.NaN) and var cell && Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } name
            ? name
            : throw GeostatException.Of("MissingHole", $"Row {row + 1} has no {table.Resolve(column)}. Name its hole, or leave the row out.");
        return Array.ConvertAll(samples.Rows, Name);
    }

    /// <summary>For some places, each of which is that of a named sample. Where holes meet, the first by name has the place.</summary>
    public static int[] FromNames(Point[] places, Point[] named, IReadOnlyList<string> names)
    {
        if (names.Count != named.Length) throw Require.Invalid($"There are {names.Count} hole names for {named.Length} samples.");
        var namesAtPlaces = named.Zip(names).GroupBy(sample => sample.First, sample => sample.Second);
        var byPlace = namesAtPlaces.ToDictionary(same => same.Key, same => same.Min(StringComparer.OrdinalIgnoreCase)!);
        var distinct = places.Select(place => byPlace[place]).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase);
        var numbers = distinct.Index().ToDictionary(name => name.Item, name => name.Index, StringComparer.OrdinalIgnoreCase);
        return Array.ConvertAll(places, place => numbers[byPlace[place]]);
    }

    /// <summary>From the lines that places lie along; null if they are scattered.</summary>
    /// <param name="places">In order of location.</param>
    public static int[]? Find(Point[] places, RunContext context) => new SampleLines(places, context) is { AreLines: true } lines ? lines.Holes(context) : null;
}
