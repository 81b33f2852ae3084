using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Variography;

/// <summary>Reads lags from rows, so that they can come through a CSV file or a job, or be typed in.</summary>
internal static class LagRows
{
    /// <summary>Only Distance and Value are needed.</summary>
    public static VariogramLag[] Read(Table table, NumberFormat format)
    {
        if (!ColumnNames.Has(table.Names, nameof(VariogramLag.Distance)) || !ColumnNames.Has(table.Names, nameof(VariogramLag.Value)))
        {
            throw GeostatException.Of("LagsExpected", $"The input is not a variogram's lags, which have a Distance and a Value. Pipe in the output of Get-Variogram, or name a column of samples with -Property.");
        }

        double?[] Numbers(string name) => ColumnNames.Has(table.Names, name)
            ? Array.ConvertAll(table.Numbers(name, format), value => double.IsNaN(value) ? null : (double?)value)
            : new double?[table.RowCount];
        string?[] Words(string name) => ColumnNames.Has(table.Names, name)
            ? [.. table.Cells(name).Cast<object?>().Select(cell => cell?.ToString() is { Length: > 0 } word ? word : null)]
            : new string?[table.RowCount];
        double?[] distance = Numbers("Distance"), value = Numbers("Value"), pairs = Numbers("Pairs"), lag = Numbers("Lag");
        double?[] azimuth = Numbers("Azimuth"), dip = Numbers("Dip"), variance = Numbers("Variance"), index = Numbers("Index");
        string?[] property = Words("Property"), second = Words("SecondProperty"), measure = Words("Measure");
        return [.. Enumerable.Range(0, table.RowCount).Select(row => new VariogramLag
        {
            Property = property[row] ?? "Value",
            SecondProperty = second[row] ?? property[row] ?? "Value",
            Measure = Enum.TryParse(measure[row] ?? nameof(VariogramMeasure.Semivariogram), ignoreCase: true, out VariogramMeasure known) ? known : throw Bad(row, "a known Measure"),
            Index = (int)(index[row] ?? 0),
            Azimuth = azimuth[row],
            Dip = dip[row] ?? (azimuth[row] is null ? null : 0),
            Lag = (int)(lag[row] ?? row),
            Distance = distance[row] is >= 0 and double apart ? apart : throw Bad(row, "a Distance of zero or more"),
            Value = value[row] ?? throw Bad(row, "a Value"),
            Pairs = (pairs[row] ?? 1) is >= 0 and var count ? (long)count : throw Bad(row, "Pairs of zero or more"),
            Variance = variance[row],
        })];
    }

    private static GeostatException Bad(int row, string lacks) => GeostatException.Of("InvalidLag", $"Row {row + 1} of the lags lacks {lacks}. Correct it, or leave it out.");
}
