using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Numerics;

/// <summary>
/// Elementary functions to single precision, as Taylor series after range reduction. The runtime's vector
/// functions may round differently from one CPU to another, which would change realizations.
/// </summary>
internal static class LaneMath
{
    private const float Ln2 = 0.69314718f;

    /// <summary>The natural logarithm of positive, normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x) where T : unmanaged, ILanes<T>
    {
        // x = m 2^e with m in [sqrt(1/2), sqrt(2)), and ln m = 2 atanh((m - 1) / (m + 1)).
        const uint RootHalf = 0x3F3504F3;
        T shifted = T.AddBits(x, T.Bits(0x3F800000 - RootHalf));
        T exponent = T.FromInteger(shifted >>> 23) - T.All(127);
        T m = T.AddBits(shifted & T.Bits(0x007FFFFF), T.Bits(RootHalf));
        T s = (m - T.All(1)) / (m + T.All(1));
        T q = s * s;
        T series = T.Fma(T.Fma(T.Fma(T.Fma(T.All(2f / 9), q, T.All(2f / 7)), q, T.All(2f / 5)), q, T.All(2f / 3)), q, T.All(2));
        return T.Fma(exponent, T.All(Ln2), s * series);
    }

    /// <summary>The exponential. Arguments beyond ±80 give the value at ±80.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x) where T : unmanaged, ILanes<T>
    {
        x = T.Min(T.Max(x, T.All(-80)), T.All(80));
        T n = T.Floor(T.Fma(x, T.All(1 / Ln2), T.All(0.5f)));
        T r = T.Fma(n, T.All(-Ln2), x);
        T series = T.Fma(T.Fma(T.Fma(T.All(1f / 720), r, T.All(1f / 120)), r, T.All(1f / 24)), r, T.All(1f / 6));
        series = T.Fma(T.Fma(T.Fma(series, r, T.All(0.5f)), r, T.All(1)), r, T.All(1));
        return T.AddBits(series, T.ToInteger(n) << 23);
    }

    /// <summary>The sine of angles within ±π/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin<T>(T x) where T : unmanaged, ILanes<T>
    {
        T q = x * x;
        T series = T.Fma(T.Fma(T.All(-1f / 39916800), q, T.All(1f / 362880)), q, T.All(-1f / 5040));
        return x * T.Fma(T.Fma(T.Fma(series, q, T.All(1f / 120)), q, T.All(-1f / 6)), q, T.All(1));
    }

    /// <summary>The cosine of angles within ±π/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cos<T>(T x) where T : unmanaged, ILanes<T>
    {
        T q = x * x;
        T series = T.Fma(T.Fma(T.Fma(T.All(1f / 479001600), q, T.All(-1f / 3628800)), q, T.All(1f / 40320)), q, T.All(-1f / 720));
        return T.Fma(T.Fma(T.Fma(series, q, T.All(1f / 24)), q, T.All(-0.5f)), q, T.All(1));
    }
}
