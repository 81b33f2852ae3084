using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Refuses drillhole tables that are each sound, but would put samples in the wrong place together.</summary>
internal static class TableAgreement
{
    public static void Require(HoleTable intervals, HoleSurveys traces)
    {
        if (intervals.Units.Concat(traces.Units).DistinctBy(column => column.Value).ToArray() is [var one, var other, ..])
        {
            throw GeostatException.Of("MixedUnits",
                $"By their names, '{one.Key}' is in {one.Value} and '{other.Key}' in {other.Value}. Convert one of them: depths and coordinates need one unit.");
        }

        var names = traces.Collars.Rows.Select(hole => hole.Key);
        var alike = names.GroupBy(name => NumberText.Parse(name, comma: false)).FirstOrDefault(same => double.IsFinite(same.Key) && same.Count() > 1);
        if (intervals.HasNumberedHoles && alike is not null)
        {
            throw GeostatException.Of("AmbiguousHole",
                $"The {intervals.Kind} table has its holes as numbers, which cannot tell {ColumnNames.Quote(alike)} apart. Read it with Import-GeostatData -TextColumn.");
        }
    }
}
