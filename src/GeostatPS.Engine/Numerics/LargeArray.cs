using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeostatPS.Engine.Numerics;

/// <summary>
/// Arrays that are filled as soon as they are made. Touching new memory one small page after another can cost more than
/// computing what goes into it, on a virtual machine fifty times what huge pages do, so Linux is asked for those.
/// </summary>
internal static unsafe partial class LargeArray
{
    public const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>Its contents are undefined.</summary>
    public static T[] Of<T>(int length, bool pinned = false) where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length, pinned);
        if (!OperatingSystem.IsLinux()) return array;
        fixed (T* first = array)
        {
            nuint start = RoundUp((nuint)first, HugePageBytes);
            nuint end = (nuint)(first + length) / HugePageBytes * HugePageBytes;

            // This is only advice, so a refusal changes nothing.
            if (end > start) _ = Advise(start, end - start, AdviseHugePages);
        }

        return array;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint RoundUp(nuint address, nuint step) => (address + step - 1) / step * step;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);
}
