using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>Errors in reading a file, with its name in front.</summary>
internal static class FileErrors
{
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (GeostatException error) when (!error.Message.StartsWith(Prefix(path), StringComparison.Ordinal))
        {
            throw new GeostatException(error.Id, Prefix(path) + error.Message, error);
        }
    }

    /// <summary>The same, for items that are read one at a time.</summary>
    public static IEnumerable<T> ReadingEach<T>(string path, IEnumerable<T> items)
    {
        using var next = items.GetEnumerator();
        while (Reading(path, next.MoveNext)) yield return next.Current;
    }

    /// <summary>Runs a library's decoder, which may throw anything at damaged bytes.</summary>
    public static T Decoding<T>(string kind, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (error is not (GeostatException or OperationCanceledException))
        {
            throw new GeostatException("DamagedFile", $"It is cut short, damaged, or not {kind}. Copy or save it again. ({Excerpt.Of(error.Message)})", error);
        }
    }

    /// <summary>Refuses options that this kind of file has no use for.</summary>
    public static void Refuse(string kind, params (string Name, object? Value)[] options)
    {
        if (options.FirstOrDefault(option => option.Value is not null).Name is { } name)
        {
            throw GeostatException.Of("ConflictingParameters", $"{name} has no effect on {kind}. Leave it out.");
        }
    }

    private static string Prefix(string path) => $"Cannot read '{path}'. ";
}
