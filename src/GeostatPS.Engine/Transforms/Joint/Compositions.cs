using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

/// <summary>What makes columns the parts of a whole.</summary>
internal static class Compositions
{
    /// <summary>Parts that were rounded may miss their total by this share of it.</summary>
    private const double Rounding = 0.002;

    /// <summary>A sum this close to the total, as a share of it, differs only by floating-point error.</summary>
    public const double Exact = 1e-12;

    public static bool Fills(double sum, double total) => Math.Abs(sum - total) <= Rounding * total;

    public static double[] Sums(double[][] parts)
    {
        var sums = new double[parts[0].Length];
        foreach (double[] part in parts) Vectors.AddScaled(sums, 1, part);
        return sums;
    }

    public static double[][] WithFiller(double[][] parts, double total) =>
        [.. parts, Array.ConvertAll(Sums(parts), sum => total - sum > Exact * total ? total - sum : 0)];

    public static string Label(IReadOnlyList<string> names, int part) => part < names.Count ? $"'{names[part]}'" : "the filler";

    /// <summary>Refuses a negative part, parts above the total, and parts that fall short of it where there is no filler.</summary>
    public static void Check(double[][] parts, IReadOnlyList<string> names, double total, bool filler, Func<int, string> describeRow)
    {
        foreach (var (name, part) in names.Zip(parts))
        {
            if (Array.FindIndex(part, value => value < 0) is >= 0 and var row)
            {
                throw GeostatException.Of("NegativePart", $"{describeRow(row)} has {part[row]} of '{name}', and a part cannot be negative. Correct it, or name it in -MissingValue.");
            }
        }

        double[] sums = Sums(parts);
        bool Wrong(double sum) => filler ? sum > total * (1 + Exact) : !Fills(sum, total);
        if (Array.FindIndex(sums, Wrong) is >= 0 and var first)
        {
            string fault = filler ? "above" : "and the transform was fitted to parts that fill";
            throw GeostatException.Of("InvalidComposition",
                $"{describeRow(first)} has {ColumnNames.Quote(names)} adding up to {sums[first]:G6}, {fault} the total of {total}; {sums.Count(Wrong):N0} rows are like it. Correct them, or give the -Total that suits the units.");
        }
    }
}
