using GeostatPS.Engine.Core;

namespace GeostatPS.Pipeline;

/// <summary>From PowerShell paths, which are relative to $PWD and may be on a PowerShell drive, to file system paths.</summary>
internal static class FilePaths
{
    public static string Literal(SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem" ? full : throw GeostatException.Of("NotAFile", $"'{path}' is not in the file system. Give the path of a file.");
        }
        catch (SessionStateException error)
        {
            throw new GeostatException("FileNotFound", $"{error.Message} Check the path '{path}'.", error);
        }
    }

    /// <summary>The files that exist for exactly one of -Path, which may have wildcards, and -LiteralPath.</summary>
    public static string[] Existing(SessionState session, string[]? path, string[]? literalPath) =>
        [.. One(path, literalPath).SelectMany(given => Matches(session, given, wildcards: path is not null))];

    /// <summary>Whichever of -Path and -LiteralPath was given.</summary>
    public static T One<T>(T? path, T? literalPath) where T : class => (path is null) != (literalPath is null)
        ? (path ?? literalPath)!
        : throw GeostatException.Of("NoPath", $"Give either -Path or -LiteralPath.");

    private static string[] Matches(SessionState session, string path, bool wildcards)
    {
        string literal = Literal(session, path);
        string[] files = File.Exists(literal) ? [literal]
            : wildcards && WildcardPattern.ContainsWildcardCharacters(path) ? Expand(session, path)
            : [];
        return files.Length > 0 ? files : throw GeostatException.Of("FileNotFound", $"There is no file '{literal}'. Check the path.");
    }

    private static string[] Expand(SessionState session, string pattern)
    {
        try
        {
            return [.. session.Path.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists)];
        }
        catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
