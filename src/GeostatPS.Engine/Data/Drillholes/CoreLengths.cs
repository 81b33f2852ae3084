namespace GeostatPS.Engine.Data;

/// <summary>How much was drilled, as far as the tables tell and within any solids, and how much of it was assayed for each property.</summary>
internal sealed record CoreLengths(double Drilled, double[] Assayed)
{
    public double UnassayedShare(int property) => Math.Max(0, 1 - Assayed[property] / Drilled);
}
