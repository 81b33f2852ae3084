using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Tests.Numerics;

public class RandomKeyTests
{
    // Known answers for threefry4x32-20 from Random123's kat_vectors.
    [Theory]
    [InlineData(0u, 0x9c6ca96au, 0xe17eae66u, 0xfc10ecd4u, 0x5256a7d8u)]
    [InlineData(0xffffffffu, 0x2a881696u, 0x57012287u, 0xf6c7446eu, 0xa16a6732u)]
    public unsafe void Threefry_gives_the_published_words(uint all, uint w0, uint w1, uint w2, uint w3)
    {
        PortableLanes a = PortableLanes.Bits(all), b = a, c = a, d = a;
        new RandomKey(all, all, all, all).Encrypt(ref a, ref b, ref c, ref d);
        Assert.Equal([w0, w1, w2, w3], new[] { *(uint*)&a, *(uint*)&b, *(uint*)&c, *(uint*)&d });
    }
}
