using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>The length of each hole, where the collar table has a column of them.</summary>
internal static class HoleLengths
{
    private static readonly string[] Stems = ["maxdepth", "totaldepth", "finaldepth", "enddepth", "holedepth", "holelength", "depth", "length", "eoh", "td"];
    private static readonly string[] Names = [.. Stems.SelectMany(stem => new[] { stem, stem + "m", stem + "ft" })];

    /// <param name="isNeeded">Whether lengths that cannot be read are an error.</param>
    public static Dictionary<string, double> Read(HoleTable collars, bool isNeeded)
    {
        Dictionary<string, double> lengths = new(StringComparer.OrdinalIgnoreCase);
        if (!collars.Has(Names)) return lengths;
        double[] column;
        try
        {
            column = collars.Numbers(collars.Find(null, Names, "a column Depth"));
        }
        catch (GeostatException) when (!isNeeded)
        {
            return lengths;
        }

        foreach (var hole in collars.Rows)
        {
            if (hole.Select(row => column[row]).FirstOrDefault(length => length is > 0 and < 1e9) is > 0 and var known) lengths[hole.Key] = known;
        }

        return lengths;
    }
}
