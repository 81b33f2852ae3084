using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace GeostatPS.Engine.Numerics;

/// <summary>Turns lines of 16 lanes into a row for each lane.</summary>
internal static unsafe class LineTranspose
{
    private const int Width = Lanes.Count;

    /// <summary>Lane l of line i goes to rows[l * stride + i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(float* lines, int count, float* rows, nint stride)
    {
        int line = 0;
        for (; Sse.IsSupported && line + 4 <= count; line += 4)
        {
            for (int lane = 0; lane < Width; lane += 4) FourByFour(lines + line * Width + lane, rows + lane * stride + line, stride);
        }

        for (; line < count; line++)
        {
            for (int lane = 0; lane < Width; lane++) rows[lane * stride + line] = lines[line * Width + lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourByFour(float* from, float* to, nint stride)
    {
        var (a, b) = (Sse.LoadVector128(from), Sse.LoadVector128(from + Width));
        var (c, d) = (Sse.LoadVector128(from + 2 * Width), Sse.LoadVector128(from + 3 * Width));
        var (lowOfFirst, lowOfLast) = (Sse.UnpackLow(a, b), Sse.UnpackLow(c, d));
        var (highOfFirst, highOfLast) = (Sse.UnpackHigh(a, b), Sse.UnpackHigh(c, d));
        Sse.Store(to, Sse.MoveLowToHigh(lowOfFirst, lowOfLast));
        Sse.Store(to + stride, Sse.MoveHighToLow(lowOfLast, lowOfFirst));
        Sse.Store(to + 2 * stride, Sse.MoveLowToHigh(highOfFirst, highOfLast));
        Sse.Store(to + 3 * stride, Sse.MoveHighToLow(highOfLast, highOfFirst));
    }
}
