using System.Globalization;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>The colours and number style of every plot. The series colours are Okabe and Ito's, which colour-blind readers can tell apart.</summary>
internal static class Palette
{
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2"), Red = OxyColor.Parse("#D55E00"), Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Ink = OxyColor.Parse("#1F2933"), Grey = OxyColor.Parse("#7B8794"), Rule = OxyColor.Parse("#E4E7EB");

    /// <summary>For each of many realizations.</summary>
    public static readonly OxyColor Faint = OxyColor.FromAColor(70, Grey);

    private static readonly OxyColor[] Cycle = [Blue, Red, Green, .. new[] { "#CC79A7", "#E69F00", "#56B4E9" }.Select(OxyColor.Parse)];

    /// <summary>Viridis, from five of its colours.</summary>
    public static OxyPalette Ramp { get; } = OxyPalette.Interpolate(64, [.. new[] { "#440154", "#3B528B", "#21918C", "#5EC962", "#FDE725" }.Select(OxyColor.Parse)]);

    public static OxyColor Series(int index) => Cycle[index % Cycle.Length];

    public static string Percent(double share) => double.IsNaN(share) ? "–" : Number(100 * share, 2) + "%";

    /// <summary>A number to a few significant digits, with thousands marked and no exponent in the everyday range.</summary>
    public static string Number(double value, int digits = 4)
    {
        double size = Math.Abs(value);
        if (size == 0) return "0";
        if (size is < 1e-6 or >= 1e15 or double.NaN) return value.ToString("G" + digits, CultureInfo.InvariantCulture);
        return double.Parse(value.ToString("G" + digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).ToString("#,0.############", CultureInfo.InvariantCulture);
    }
}
