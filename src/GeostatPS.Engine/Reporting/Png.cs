using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>A compressed PNG with a palette. OxyPlot's own encoder stores four bytes a pixel, uncompressed.</summary>
internal static class Png
{
    /// <param name="pixel">The palette index at a column and a row, the top row first.</param>
    public static byte[] Encode(int width, int height, IReadOnlyList<OxyColor> palette, Func<int, int, int> pixel)
    {
        using var rows = new MemoryStream();
        using (var zip = new ZLibStream(rows, CompressionLevel.Optimal, leaveOpen: true))
        {
            // Each row starts with its filter type, which stays zero.
            var row = new byte[width + 1];
            for (int y = 0; y < height; y++)
            {
                for (int x = 0; x < width; x++) row[x + 1] = (byte)pixel(x, y);
                zip.Write(row);
            }
        }

        return
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk([.. "IHDR"u8, .. Word((uint)width), .. Word((uint)height), 8, 3, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(color => new[] { color.R, color.G, color.B })]),
            .. Chunk([.. "tRNS"u8, .. palette.Select(color => color.A)]),
            .. Chunk([.. "IDAT"u8, .. rows.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in typeAndData)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (0xEDB88320 * (crc & 1));
        }

        return [.. Word((uint)typeAndData.Length - 4), .. typeAndData, .. Word(~crc)];
    }

    private static byte[] Word(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
