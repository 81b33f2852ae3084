using System.Buffers.Binary;
using System.Reflection;
using Parquet;
using Parquet.Meta;

namespace GeostatPS.Engine.Formats;

/// <summary>Opens a Parquet file that may be damaged.</summary>
internal static class ParquetOpening
{
    private const BindingFlags Hidden = BindingFlags.Static | BindingFlags.NonPublic | BindingFlags.DoNotWrapExceptions;

    public static ParquetReader Open(Stream file)
    {
        Span<byte> end = stackalloc byte[8];
        file.Seek(-end.Length, SeekOrigin.End);
        file.ReadExactly(end);
        int length = BinaryPrimitives.ReadInt32LittleEndian(end);
        if (!end.EndsWith("PAR1"u8) || length < 0 || length > file.Length) throw new InvalidDataException("It has no footer.");
        byte[] footer = new byte[length];
        file.Seek(-end.Length - length, SeekOrigin.End);
        file.ReadExactly(footer);

        // Parquet.Net 6.1 never returns from a footer that runs past its own end. So its parser goes over the footer once
        // beforehand, on a stream that throws there.
        var parse = typeof(FileMetaData).GetMethod("Read", Hidden)!;
        parse.Invoke(null, Hidden, null, [Activator.CreateInstance(parse.GetParameters()[0].ParameterType, new BlockingStream(new MemoryStream(footer)))], null);
        return ParquetReader.CreateAsync(new BlockingStream(file)).Done();
    }
}
