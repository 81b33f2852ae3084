using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Refuses longitude and latitude. A degree is some 100 km, so distances made of degrees and metres mean nothing.</summary>
internal static class Degrees
{
    private static readonly string[] Names = UsualNames.Words("longitude long lon lng longitud latitude lat latitud");

    public static bool IsName(string name) => UsualNames.Is(name, Names) || Names.Any(stem => UsualNames.Stem(name) == stem + "dd");

    /// <summary>For a table in which no coordinates were found.</summary>
    public static void RefuseOnlyPlace(IReadOnlyList<string> names)
    {
        if (names.Where(IsName).ToArray() is { Length: > 1 } found) throw Error(found);
    }

    /// <param name="areCollars">Holes are never all within one unit of each other, as other samples may be.</param>
    public static void Refuse(IReadOnlyList<string> names, double[][] axes, bool areCollars)
    {
        if (axes.Length < 2 || !IsWithin(axes[0], 360) || !IsWithin(axes[1], 360)) return;
        if (IsName(names[0]) && IsName(names[1])) throw Error(names.Take(2));
        if (!IsWithin(axes[0], 90) && !IsWithin(axes[1], 90)) return;

        double inPlan = Math.Max(Extent(axes[0]), Extent(axes[1]));
        bool isFine = axes[0].Concat(axes[1]).Any(value => Math.Abs(value - Math.Round(value, 3)) > 1e-9);
        bool isTall = axes.Length > 2 && Extent(axes[2]) > 20 * inPlan && CountPlaces(axes) > 2 && !IsOneLine(axes);
        if (inPlan is > 1e-4 and < 1 && isFine && (areCollars || isTall)) throw Error(names.Take(2));
    }

    private static bool IsWithin(double[] values, double limit) => Array.TrueForAll(values, value => !(Math.Abs(value) > limit));

    private static double Extent(double[] values)
    {
        var known = values.Where(double.IsFinite).DefaultIfEmpty();
        return known.Max() - known.Min();
    }

    private static int CountPlaces(double[][] axes) => axes[0].Zip(axes[1]).Distinct().Count();

    /// <summary>One steep hole is tall and thin too, but no two of its samples are at one level.</summary>
    private static bool IsOneLine(double[][] axes) =>
        CountPlaces(axes) == axes[2].Distinct().Count() && Math.Abs(MathNet.Numerics.Statistics.Correlation.Pearson(axes[0], axes[2])) is not < 0.9;

    private static GeostatException Error(IEnumerable<string> names) => GeostatException.Of("GeographicCoordinates",
        $"The columns {ColumnNames.Quote(names)} hold degrees of longitude and latitude, which are no lengths. Project them first, to UTM or the mine's grid.");
}
