using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>Finds how a text file's bytes become characters.</summary>
internal static class TextEncodings
{
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>An encoding by its name, such as windows-1251, or by the number of its code page.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            if (int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, CultureInfo.InvariantCulture, out int page)) return Encoding.GetEncoding(page);
            return name.StartsWith("utf8", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8 : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Require.Invalid($"-Encoding '{name}' is not known. Give a name such as utf-8, windows-1251 or shift_jis, or the number of a code page.");
        }
    }

    /// <summary>UTF-16 or UTF-32 by a mark or by zero bytes; UTF-8 where every byte fits it; otherwise Windows-1252, where that is plausible.</summary>
    public static Encoding Detect(Stream stream, RunContext context)
    {
        byte[] buffer = new byte[1 << 16];
        char[] decoded = new char[buffer.Length];
        int length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (Wide(buffer.AsSpan(0, length)) is { } wide) return wide;

        bool hadUtf8 = false;
        for (int line = 1; length > 0;)
        {
            context.ThrowIfStopped();
            var status = Utf8.ToUtf16(buffer.AsSpan(0, length), decoded, out int read, out int written, replaceInvalidSequences: false, isFinalBlock: length < buffer.Length);
            var good = buffer.AsSpan(0, read);
            line += good.Count(good.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r');
            hadUtf8 |= read > written;
            if (status == OperationStatus.InvalidData) return CodePage(buffer.AsSpan(read..length), line, hadUtf8, context);
            buffer.AsSpan(read..length).CopyTo(buffer);
            length = length - read + stream.ReadAtLeast(buffer.AsSpan(length - read), buffer.Length - (length - read), throwOnEndOfStream: false);
        }

        return Encoding.UTF8;
    }

    private static Encoding? Wide(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding CodePage(ReadOnlySpan<byte> rest, int line, bool hadUtf8, RunContext context)
    {
        // Western words have at most three accented letters in a row; Cyrillic, Greek and East Asian ones have long runs of high bytes.
        int longest = 0, run = 0;
        foreach (byte code in rest) longest = Math.Max(longest, run = code > 127 ? run + 1 : 0);
        for (int i = 0; i < rest.Length && !hadUtf8; i++) hadUtf8 = rest[i] > 127 && Rune.DecodeFromUtf8(rest[i..], out _, out _) == OperationStatus.Done;
        if (hadUtf8 || longest > 3)
        {
            throw GeostatException.Of("UnknownEncoding",
                $"Line {line} is not UTF-8, and the file mixes encodings or is not Western European text. Name its code page with -Encoding, such as windows-1251, or save it as UTF-8.");
        }

        context.Warn($"Line {line} is not UTF-8, so the file is read as Windows-1252. If letters look wrong, name its code page with -Encoding.");
        return Western;
    }
}
