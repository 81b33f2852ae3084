using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Numerics;

/// <summary>
/// The one source of random numbers: Threefry-4x32-20 (Salmon and others, 2011). It maps a key and a counter to
/// four words, so a number depends on what it is for and never on the order of the work.
/// </summary>
internal readonly record struct RandomKey(uint K0, uint K1, uint K2, uint K3)
{
    private const uint Parity = 0x1BD11BDA;

    /// <summary>The key for one use of a seed. Case does not matter in <paramref name="purpose"/>, which may hold a column name.</summary>
    public static RandomKey For(int seed, string purpose)
    {
        // FNV-1a; the cipher does the mixing.
        ulong hash = 14695981039346656037;
        foreach (char letter in purpose.ToUpperInvariant()) hash = (hash ^ letter) * 1099511628211;
        return new((uint)seed, (uint)hash, (uint)(hash >> 32), 0);
    }

    /// <summary>Encrypts one counter a lane, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Encrypt<T>(ref T a, ref T b, ref T c, ref T d) where T : unmanaged, ILanes<T>
    {
        uint k0 = K0, k1 = K1, k2 = K2, k3 = K3, k4 = Parity ^ K0 ^ K1 ^ K2 ^ K3;
        for (uint group = 0; ; group++)
        {
            a = T.AddBits(a, T.Bits(k0));
            b = T.AddBits(b, T.Bits(k1));
            c = T.AddBits(c, T.Bits(k2));
            d = T.AddBits(d, T.Bits(k3 + group));
            if (group == 5) return;
            (k0, k1, k2, k3, k4) = (k1, k2, k3, k4, k0);
            if (group % 2 == 0)
            {
                TwoRounds(ref a, ref b, ref c, ref d, 10, 26, 11, 21);
                TwoRounds(ref a, ref b, ref c, ref d, 13, 27, 23, 5);
            }
            else
            {
                TwoRounds(ref a, ref b, ref c, ref d, 6, 20, 17, 11);
                TwoRounds(ref a, ref b, ref c, ref d, 25, 10, 18, 20);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TwoRounds<T>(ref T a, ref T b, ref T c, ref T d, byte r0, byte r1, byte r2, byte r3) where T : unmanaged, ILanes<T>
    {
        a = T.AddBits(a, b);
        b = T.RotateBits(b, r0) ^ a;
        c = T.AddBits(c, d);
        d = T.RotateBits(d, r1) ^ c;
        a = T.AddBits(a, d);
        d = T.RotateBits(d, r2) ^ a;
        c = T.AddBits(c, b);
        b = T.RotateBits(b, r3) ^ c;
    }
}
