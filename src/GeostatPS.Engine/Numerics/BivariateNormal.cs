namespace GeostatPS.Engine.Numerics;

/// <summary>The chance that two standard normal values are both below their limits, at any correlation from 0 to 1.</summary>
internal static class BivariateNormal
{
    private const int Steps = 96;

    /// <summary>Plackett's integral over the angle whose sine is the correlation, at each of its steps. Tables may be added and scaled.</summary>
    public static double[] Table(double first, double second)
    {
        var table = new double[Steps + 1];
        table[0] = Gaussian.Cdf(first) * Gaussian.Cdf(second);
        for (int step = 0; step < Steps; step++)
        {
            var (sine, cosine) = double.SinCosPi((step + 0.5) / Steps / 2);
            double exponent = (first * first + second * second - 2 * first * second * sine) / (2 * cosine * cosine);
            table[step + 1] = table[step] + Math.Exp(-exponent) / (4 * Steps);
        }

        return table;
    }

    public static double At(double[] table, double correlation)
    {
        double position = 2 * Steps * double.AsinPi(Math.Clamp(correlation, 0, 1));
        int step = Math.Min(Steps - 1, (int)position);
        return double.Lerp(table[step], table[step + 1], position - step);
    }
}
