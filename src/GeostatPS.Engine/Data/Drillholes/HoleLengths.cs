using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>The length of each hole, where the collar table has a column of them.</summary>
internal static class HoleLengths
{
    private static readonly string[] Names = [.. UsualNames.HoleLength.SelectMany(stem => new[] { stem, stem + "m", stem + "ft" })];

    /// <param name="isNeeded">Whether lengths that cannot be read are an error.</param>
    public static Dictionary<string, double> Read(HoleTable collars, bool isNeeded)
    {
        Dictionary<string, double> lengths = new(StringComparer.OrdinalIgnoreCase);
        if (!collars.Has(Names)) return lengths;
        double[] column;
        try
        {
            column = collars.Lengths(collars.Find(null, Names, "a column Depth"));
        }
        catch (GeostatException) when (!isNeeded)
        {
            return lengths;
        }

        double[] codes = MissingCodes.Find(column);
        bool IsLength(double length) => length is > 0 and < 1e9 && !codes.Contains(length);
        foreach (var hole in collars.Rows)
        {
            if (hole.Select(row => column[row]).FirstOrDefault(IsLength) is > 0 and var known) lengths[hole.Key] = known;
        }

        return lengths;
    }
}
