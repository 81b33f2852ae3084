namespace GeostatPS.Engine.Numerics;

/// <summary>
/// A vector of floats, so that a kernel is written once for every vector width. Each operation is exactly rounded
/// and acts on each lane alone, so all widths give the same bits. The bit operations read a lane as an integer.
/// </summary>
internal unsafe interface ILanes<T> where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Load(float* source);
    static abstract T All(float value);
    static abstract T Bits(uint value);
    void Store(float* target);

    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);

    /// <summary>a * b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);
    static abstract T Sqrt(T a);
    static abstract T Floor(T a);
    static abstract T Min(T a, T b);
    static abstract T Max(T a, T b);
    static abstract T IfLess(T a, T b, T then, T otherwise);
    static abstract bool AnyLess(T a, T b);

    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);
    static abstract T operator <<(T a, int count);
    static abstract T operator >>>(T a, int count);
    static abstract T AddBits(T a, T b);
    static abstract T RotateBits(T a, byte count);
    static abstract T IfLessBits(T a, T b, T then, T otherwise);

    /// <summary>Converts lanes that hold signed integers to floats.</summary>
    static abstract T FromInteger(T a);

    /// <summary>Truncates floats, which must fit, to signed integers.</summary>
    static abstract T ToInteger(T a);
}

/// <summary>Kernels work on 16 lanes, one cache line, at a time: in one wide vector or in several portable ones.</summary>
internal static class Lanes
{
    public const int Count = 16;

    public static bool UseWide => System.Runtime.Intrinsics.X86.Avx512F.IsSupported;
}
