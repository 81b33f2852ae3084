using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GeostatPS.Engine.Numerics;

/// <summary>Sixteen floats in one AVX-512 register.</summary>
internal readonly unsafe struct WideLanes : ILanes<WideLanes>
{
    private readonly Vector512<float> value;

    [MethodImpl(AggressiveInlining)] private WideLanes(Vector512<float> value) => this.value = value;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes All(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Bits(uint value) => new(Vector512.Create(value).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public void Store(float* target) => value.Store(target);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a.value + b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a.value - b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a.value * b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a.value / b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator &(WideLanes a, WideLanes b) => new(a.value & b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator |(WideLanes a, WideLanes b) => new(a.value | b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator ^(WideLanes a, WideLanes b) => new(a.value ^ b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator <<(WideLanes a, int count) => new((a.value.AsUInt32() << count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes operator >>>(WideLanes a, int count) => new((a.value.AsUInt32() >>> count).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Fma(WideLanes a, WideLanes b, WideLanes c) => new(Vector512.FusedMultiplyAdd(a.value, b.value, c.value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Sqrt(WideLanes a) => new(Vector512.Sqrt(a.value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Floor(WideLanes a) => new(Vector512.Floor(a.value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.MinNative(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a.value, b.value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes IfLess(WideLanes a, WideLanes b, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(WideLanes a, WideLanes b) => Vector512.LessThanAny(a.value, b.value);

    [MethodImpl(AggressiveInlining)]
    public static WideLanes AddBits(WideLanes a, WideLanes b) => new((a.value.AsUInt32() + b.value.AsUInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes RotateBits(WideLanes a, byte count) =>
        new(Avx512F.RotateLeftVariable(a.value.AsUInt32(), Vector512.Create((uint)count)).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static WideLanes IfLessBits(WideLanes a, WideLanes b, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.value.AsInt32(), b.value.AsInt32()).AsSingle(), then.value, otherwise.value));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes FromInteger(WideLanes a) => new(Vector512.ConvertToSingle(a.value.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static WideLanes ToInteger(WideLanes a) => new(Vector512.ConvertToInt32Native(a.value).AsSingle());
}
