using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Numerics;

/// <summary>Lines of 16 floats, each on one cache line. Keep the buffer alive while its pointer is in use.</summary>
internal sealed unsafe class AlignedBuffer
{
    private const int LineBytes = Lanes.Count * sizeof(float), LinesInHugePage = LargeArray.HugePageBytes / LineBytes;
    private readonly Vector512<float>[] pinned;

    // If this is inlined, the compiler may keep only the pointer, and the array is freed while that is still in use.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public AlignedBuffer(int lines, bool zeroed = true)
    {
        // A large buffer lies wholly in huge pages. The margin that this takes is never touched.
        bool large = !zeroed && lines >= LinesInHugePage / 2;
        int length = checked(large ? (int)LargeArray.RoundUp((nuint)lines, LinesInHugePage) + LinesInHugePage : lines + 1);
        pinned = zeroed ? GC.AllocateArray<Vector512<float>>(length, pinned: true) : LargeArray.Of<Vector512<float>>(length, pinned: true);
        Pointer = (float*)LargeArray.RoundUp((nuint)Unsafe.AsPointer(ref pinned[0]), (nuint)(large ? LargeArray.HugePageBytes : LineBytes));
        LineCount = lines;
    }

    public float* Pointer { get; }

    public int LineCount { get; }

    public Span<float> Line(int line) =>
        (uint)line < LineCount ? new(Pointer + (long)line * Lanes.Count, Lanes.Count) : throw new ArgumentOutOfRangeException(nameof(line));
}
