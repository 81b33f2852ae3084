using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Where each hole starts.</summary>
internal sealed class Collars
{
    /// <summary>Two rows of one hole that are closer than this give one collar.</summary>
    private const double Rounding = 1e-3;

    /// <summary>A smaller code may be a real elevation, so it gets a warning only.</summary>
    private const double SureCode = 999;

    private readonly string[] names;
    private readonly double[][] axes, codes;

    public Collars(Table table, CompositeOptions options, RunContext context)
    {
        Table = new(table, "collar", options, context);
        names = [.. options.Coordinates ?? CoordinateNames.Find(table.Names, [])];
        if (names.Length != 3)
        {
            Degrees.RefuseOnlyPlace(table.Names);
            throw GeostatException.Of("NoCoordinates",
                $"The collar table needs three coordinates, such as X, Y and Z. Name them with -Coordinate. {ColumnNames.Present(table.Names)}");
        }

        axes = Array.ConvertAll(names, Table.Lengths);
        Degrees.Refuse(names, axes, areCollars: true);
        codes = Array.ConvertAll(axes, MissingCodes.Find);
        for (int axis = 0; axis < 3; axis++) ReviewCodes(axis, context);
    }

    public HoleTable Table { get; }

    /// <summary>Null when the collar has a fault.</summary>
    public Point? Of(string hole, HoleFaults faults)
    {
        Point[] places = [.. Table.Rows[hole].Select(row => new Point(axes[0][row], axes[1][row], axes[2][row])).Distinct()];
        int coded = places is [var first, ..] ? Enumerable.Range(0, 3).FirstOrDefault(axis => codes[axis].Contains(first[axis]), -1) : -1;
        if (places is []) faults.Add(hole, $"has no collar");
        else if (places.Any(place => !((place - places[0]).Length < Rounding)) && places.Length > 1) faults.Add(hole, $"has {places.Length} different collars");
        else if (double.IsNaN(places[0].Length)) faults.Add(hole, $"lacks a coordinate of its collar");
        else if (coded >= 0) faults.Add(hole, $"has {places[0][coded]} as its collar's '{names[coded]}', which looks like a code for no data");
        else return places[0];
        return null;
    }

    private void ReviewCodes(int axis, RunContext context)
    {
        // An unsurveyed collar is often entered as zero, which is far from a map grid's other coordinates.
        double[] others = Array.FindAll(axes[axis], value => value != 0 && !double.IsNaN(value) && !codes[axis].Contains(value));
        bool hasStrayZero = axis < 2 && 2 * others.Length > axes[axis].Length && others.Min() > Math.Max(1e5, others.Max() - others.Min());
        foreach (double code in codes[axis].Where(code => !IsSure(code)))
        {
            context.Warn($"A collar has {code} as its '{names[axis]}', far from the others. If that means 'not surveyed', correct it, or leave the hole out.");
        }

        codes[axis] = [.. codes[axis].Where(IsSure), .. hasStrayZero ? [0] : Array.Empty<double>()];
    }

    private static bool IsSure(double code) => code <= -SureCode || code > 100 * SureCode;
}
