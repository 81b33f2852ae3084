using System.Globalization;

namespace GeostatPS.Engine.Variography;

internal static class Rounding
{
    /// <summary>The nearest number with so many significant decimal digits, so that lags and models read well as text.</summary>
    public static double ToDigits(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
