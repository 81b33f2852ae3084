using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Numerics;

/// <summary>Lines of 16 floats, each on one cache line. Keep the buffer alive while its pointer is in use.</summary>
internal sealed unsafe partial class AlignedBuffer
{
    private const int LineBytes = Lanes.Count * sizeof(float), HugePageBytes = 2 << 20, AdviseHugePages = 14;
    private readonly Vector512<float>[] pinned;

    public AlignedBuffer(int lines, bool zeroed = true)
    {
        pinned = zeroed
            ? GC.AllocateArray<Vector512<float>>(lines + 1, pinned: true)
            : GC.AllocateUninitializedArray<Vector512<float>>(lines + 1, pinned: true);
        Pointer = (float*)RoundUp((nuint)Unsafe.AsPointer(ref pinned[0]), LineBytes);

        // Touching a plan for the first time, one small page after another, can cost as much as computing it.
        // This is only advice, so a refusal changes nothing.
        nuint start = RoundUp((nuint)Pointer, HugePageBytes), end = (nuint)(Pointer + (long)lines * Lanes.Count) / HugePageBytes * HugePageBytes;
        if (!zeroed && end > start && OperatingSystem.IsLinux()) _ = Advise(start, end - start, AdviseHugePages);
    }

    public float* Pointer { get; }

    public Span<float> Line(int line) =>
        (uint)line < pinned.Length - 1 ? new(Pointer + (long)line * Lanes.Count, Lanes.Count) : throw new ArgumentOutOfRangeException(nameof(line));

    private static nuint RoundUp(nuint address, nuint step) => (address + step - 1) / step * step;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);
}
