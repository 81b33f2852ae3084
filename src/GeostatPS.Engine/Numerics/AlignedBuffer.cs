using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Numerics;

/// <summary>Lines of 16 floats, each on one cache line. Keep the buffer alive while its pointer is in use.</summary>
internal sealed unsafe class AlignedBuffer(int lines, bool zeroed = true)
{
    private const int LineBytes = Lanes.Count * sizeof(float);
    private readonly Vector512<float>[] pinned = zeroed
        ? GC.AllocateArray<Vector512<float>>(lines + 1, pinned: true)
        : GC.AllocateUninitializedArray<Vector512<float>>(lines + 1, pinned: true);

    public float* Pointer => (float*)(((nuint)Unsafe.AsPointer(ref pinned[0]) + LineBytes - 1) & ~(nuint)(LineBytes - 1));

    public Span<float> Line(int line) =>
        (uint)line < pinned.Length - 1 ? new(Pointer + (long)line * Lanes.Count, Lanes.Count) : throw new ArgumentOutOfRangeException(nameof(line));
}
