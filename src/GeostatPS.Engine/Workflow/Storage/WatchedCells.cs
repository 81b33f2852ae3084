using System.Runtime.InteropServices;
using System.Security.Cryptography;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>
/// What a batch of blocks keeps of its cells: those that the checks read. The file is the bytes of "GPSCELLS", then the
/// version and three counts as 32-bit numbers, the cells' numbers, the values as doubles, and a checksum, all little-endian.
/// </summary>
/// <param name="Values">By realization, then property, then cell.</param>
internal sealed record WatchedCells(int[] Cells, double[][][] Values)
{
    public const string Extension = ".cells";
    private const int Version = 1, HashSize = SHA256.HashSizeInBytes;

    private static ReadOnlySpan<byte> Magic => "GPSCELLS"u8;

    /// <summary>Null if the file is absent or damaged.</summary>
    public static WatchedCells? TryRead(string path)
    {
        if (!File.Exists(path)) return null;
        byte[] bytes = Disk.ReadBytes(path);
        if (bytes.Length < Magic.Length + 16 + HashSize || !bytes.AsSpan().StartsWith(Magic)) return null;
        if (!SHA256.HashData(bytes.AsSpan(..^HashSize)).AsSpan().SequenceEqual(bytes.AsSpan(^HashSize))) return null;

        using var stream = new MemoryStream(bytes, Magic.Length, bytes.Length - Magic.Length);
        T[] Next<T>(int count) where T : struct
        {
            var items = new T[count];
            stream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
            return items;
        }

        if (Next<int>(4) is not [Version, int cellCount, int realizations, int properties])
        {
            throw GeostatException.Of("NewerFormat", $"'{path}' is of a later format than version {Version}. Update GeostatPS.");
        }

        int[] cells = Next<int>(cellCount);
        double[][] Realization() => [.. Enumerable.Range(0, properties).Select(_ => Next<double>(cellCount))];
        return new(cells, [.. Enumerable.Range(0, realizations).Select(_ => Realization())]);
    }

    public void Write(string path)
    {
        using var content = new MemoryStream();
        int[] numbers = [Version, Cells.Length, Values.Length, Values[0].Length, .. Cells];
        content.Write(Magic);
        content.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
        foreach (double[] values in Values.SelectMany(properties => properties)) content.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        content.Write(SHA256.HashData(content.GetBuffer().AsSpan(0, (int)content.Length)));
        AtomicFile.Write(path, content.WriteTo);
    }
}
