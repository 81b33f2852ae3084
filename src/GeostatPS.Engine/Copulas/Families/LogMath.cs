using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Copulas;

/// <summary>Sums and differences that keep their digits near zero. The runtime's LogP1 and ExpM1 do not.</summary>
internal static class LogMath
{
    /// <summary>ln(1 + x); the quotient cancels the rounding of 1 + x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log1P(double x) => 1 + x is var sum && sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));

    /// <summary>exp(x) - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ExpM1(double x)
    {
        double power = Math.Exp(x);
        return Math.Abs(x) > 0.1 ? power - 1 : power == 1 ? x : (power - 1) * x / Math.Log(power);
    }

    /// <summary>ln(exp(a) + exp(b)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Add(double a, double b) =>
        double.IsNegativeInfinity(a) ? b : a > b ? a + Log1P(Math.Exp(b - a)) : b + Log1P(Math.Exp(a - b));

    /// <summary>ln(1 - exp(-x)), for x above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogComplement(double x) => x > 0.7 ? Log1P(-Math.Exp(-x)) : Math.Log(-ExpM1(-x));

    /// <summary>The logarithm of c[0] x + c[1] x² + ..., for coefficients of zero or more, from ln x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Polynomial(double[] c, double logX)
    {
        if (c.Length == 1) return Math.Log(c[0]) + logX;
        double x = Math.Exp(-Math.Abs(logX)), sum = 0;
        int lowest = 0;
        while (c[lowest] == 0) lowest++;
        for (int i = lowest; i < c.Length; i++) sum = sum * x + c[logX > 0 ? i : c.Length - 1 - i + lowest];
        return Math.Log(sum) + (logX > 0 ? c.Length : lowest + 1) * logX;
    }
}
