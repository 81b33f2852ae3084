using System.Text;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>A text file in any encoding and with any line ends, read a line at a time.</summary>
internal sealed class TextFile
{
    private readonly string path;
    private readonly Encoding encoding;
    private readonly RunContext context;

    public TextFile(string path, string? encoding, RunContext context)
    {
        (this.path, this.context) = (path, context);
        using var stream = Disk.OpenRead(path);
        this.encoding = encoding is null ? TextEncodings.Detect(stream, context) : TextEncodings.Named(encoding);
    }

    /// <summary>A file of numbers whose only text is names, which are no reason to refuse it.</summary>
    public static TextFile WithNames(string path, RunContext context)
    {
        try
        {
            return new(path, null, context with { OnWarning = null });
        }
        catch (GeostatException error) when (error.Id == "UnknownEncoding")
        {
            return new(path, "utf-8", context);
        }
    }

    /// <summary>The lines from the first, each time that it is called.</summary>
    public IEnumerable<string> Lines()
    {
        using var reader = new StreamReader(Disk.OpenRead(path), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
        char[] buffer = new char[1 << 15];
        StringBuilder started = new();
        bool afterReturn = false;
        for (int line = 1, length; (length = reader.Read(buffer)) > 0;)
        {
            context.Progress("Reading " + Path.GetFileName(path), (double)reader.BaseStream.Position / Math.Max(1, reader.BaseStream.Length));
            for (int at = 0; at < length;)
            {
                int found = buffer.AsSpan(at..length).IndexOfAny('\r', '\n'), end = found < 0 ? length : at + found;
                if (started.Length + end - at > FileLimits.LineLength) throw FileLimits.LineTooLong(line);
                if (found < 0)
                {
                    started.Append(buffer, at, end - at);
                }
                else if (!(afterReturn && found == 0 && buffer[end] == '\n'))
                {
                    yield return started.Length == 0 ? new(buffer, at, found) : started.Append(buffer, at, found).ToString();
                    started.Clear();
                    line++;
                }

                afterReturn = found >= 0 && buffer[end] == '\r';
                at = end + 1;
            }
        }

        if (started.Length > 0) yield return started.ToString();
    }
}
