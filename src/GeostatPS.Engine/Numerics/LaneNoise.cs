using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Numerics;

/// <summary>Standard normal numbers, one realization a lane. Each depends on the key, the realization and the node alone.</summary>
internal static unsafe class LaneNoise
{
    /// <summary>One counter gives the numbers of this many nodes.</summary>
    public const int Group = 4, PackedGroup = 8;

    /// <summary>Writes one line of 16 for each node. The first node is a multiple of <see cref="Group"/>, and the count is rounded up to one.</summary>
    public static void Fill(RandomKey key, int firstRealization, int firstNode, int count, float* lines, bool portable = false)
    {
        if (Lanes.UseWide && !portable) Fill<WideLanes>(key, firstRealization, firstNode, count, lines);
        else for (int lane = 0; lane < Lanes.Count; lane += PortableLanes.Count) Fill<PortableLanes>(key, firstRealization + lane, firstNode, count, lines + lane);
    }

    /// <summary>
    /// As <see cref="Fill"/>, in groups of <see cref="PackedGroup"/> and in two thirds of the time. One word gives two numbers:
    /// 22 bits for the radius, which then reaches 5.6, and 10 for the direction.
    /// </summary>
    public static void FillPacked(RandomKey key, int firstRealization, int firstNode, int count, float* lines)
    {
        for (int lane = 0; lane < Lanes.Count; lane += Lanes.UseWide ? Lanes.Count : PortableLanes.Count)
        {
            if (Lanes.UseWide) Fill<WideLanes>(key, firstRealization, firstNode, count, lines, packed: true);
            else Fill<PortableLanes>(key, firstRealization + lane, firstNode, count, lines + lane, packed: true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Fill<T>(RandomKey key, int firstRealization, int firstNode, int count, float* lines, bool packed = false)
        where T : unmanaged, ILanes<T>
    {
        int group = packed ? PackedGroup : Group;
        for (int lane = 0; lane < T.Count; lane++) ((int*)lines)[lane] = firstRealization + lane;
        T realizations = T.Load(lines);
        float* line = lines;
        for (int node = 0; node < count; node += group, line += group * Lanes.Count)
        {
            T a = T.Bits((uint)(firstNode + node) >> int.Log2(group)), b = realizations, c = T.Bits(0), d = T.Bits(0);
            key.Encrypt(ref a, ref b, ref c, ref d);
            if (packed)
            {
                Unpack(a, line);
                Unpack(b, line + 2 * Lanes.Count);
                Unpack(c, line + 4 * Lanes.Count);
                Unpack(d, line + 6 * Lanes.Count);
                continue;
            }

            a.Store(line);
            b.Store(line + Lanes.Count);
            c.Store(line + 2 * Lanes.Count);
            d.Store(line + 3 * Lanes.Count);
        }

        ToNormal<T>(lines, line);
    }

    /// <summary>Spreads a word over two lines. The bits that each lacks put it in the middle of its step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unpack<T>(T word, float* lines) where T : unmanaged, ILanes<T>
    {
        ((word & T.Bits(0xFFFFFC01)) | T.Bits(0x200)).Store(lines);
        ((word >>> 1 << 23) | T.Bits(1 << 22)).Store(lines + Lanes.Count);
    }

    /// <summary>Box and Muller's method on pairs of lines. The angle covers half a turn, and a spare bit mirrors it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToNormal<T>(float* line, float* end) where T : unmanaged, ILanes<T>
    {
        const float Unit = 1f / (1u << 31);
        for (; line < end; line += 2 * Lanes.Count)
        {
            T first = T.Load(line), angle = T.FromInteger(T.Load(line + Lanes.Count)) * T.All(Unit * MathF.PI / 2);
            T uniform = T.Fma(T.FromInteger(first >>> 1), T.All(Unit), T.All(Unit / 2));
            T radius = T.Sqrt(LaneMath.Log(uniform) * T.All(-2));
            ((radius * LaneMath.Cos(angle)) ^ (first << 31)).Store(line);
            (radius * LaneMath.Sin(angle)).Store(line + Lanes.Count);
        }
    }
}
