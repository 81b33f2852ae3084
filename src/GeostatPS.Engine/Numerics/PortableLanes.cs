using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GeostatPS.Engine.Numerics;

/// <summary>The runtime's own vector: eight floats with AVX2, four on Arm.</summary>
internal readonly unsafe struct PortableLanes : ILanes<PortableLanes>
{
    private readonly Vector<float> value;

    [MethodImpl(AggressiveInlining)] private PortableLanes(Vector<float> value) => this.value = value;

    public static int Count => Vector<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Load(float* source) => new(Vector.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes All(float value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Bits(uint value) => new(Vector.AsVectorSingle(Vector.Create(value)));

    [MethodImpl(AggressiveInlining)]
    public void Store(float* target) => value.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a.value + b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a.value - b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a.value * b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a.value / b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator &(PortableLanes a, PortableLanes b) => new(a.value & b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator |(PortableLanes a, PortableLanes b) => new(a.value | b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator ^(PortableLanes a, PortableLanes b) => new(a.value ^ b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator <<(PortableLanes a, int count) => new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a.value) << count));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes operator >>>(PortableLanes a, int count) => new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a.value) >>> count));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Fma(PortableLanes a, PortableLanes b, PortableLanes c) => new(Vector.FusedMultiplyAdd(a.value, b.value, c.value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Sqrt(PortableLanes a) => new(Vector.SquareRoot(a.value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Floor(PortableLanes a) => new(Vector.Floor(a.value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Min(PortableLanes a, PortableLanes b) => new(Vector.MinNative(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes Max(PortableLanes a, PortableLanes b) => new(Vector.MaxNative(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes IfLess(PortableLanes a, PortableLanes b, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(PortableLanes a, PortableLanes b) => Vector.LessThanAny(a.value, b.value);

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes AddBits(PortableLanes a, PortableLanes b) => new(Vector.AsVectorSingle(Vector.AsVectorUInt32(a.value) + Vector.AsVectorUInt32(b.value)));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes RotateBits(PortableLanes a, byte count) => (a << count) | (a >>> (32 - count));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes IfLessBits(PortableLanes a, PortableLanes b, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.AsVectorSingle(Vector.LessThan(Vector.AsVectorInt32(a.value), Vector.AsVectorInt32(b.value))), then.value, otherwise.value));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes FromInteger(PortableLanes a) => new(Vector.ConvertToSingle(Vector.AsVectorInt32(a.value)));

    [MethodImpl(AggressiveInlining)]
    public static PortableLanes ToInteger(PortableLanes a) => new(Vector.AsVectorSingle(Vector.ConvertToInt32Native(a.value)));
}
