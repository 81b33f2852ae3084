namespace GeostatPS.Engine.Data;

/// <summary>What laboratories write in place of a number. They mean that only among numbers: TR is also a rock.</summary>
internal static class LabWords
{
    private static readonly string[] NotSampled = UsualNames.Words("ns nss is ins lnr snr null nosample notsampled notassayed insufficient");
    private static readonly string[] NotDetected = UsualNames.Words("bdl bd bld lod ldl bloq belowdetection tr trace");

    public static bool IsDash(string text) => text.AsSpan().Trim() is { Length: 1 or 2 or 3 } marks && !marks.ContainsAnyExcept("-\u2013\u2014");

    public static bool IsNotSampled(string text) => IsAmong(NotSampled, text);

    /// <summary>Below a limit that the cell does not give, as in BDL and &lt;DL.</summary>
    public static bool IsNotDetected(string text) =>
        IsAmong(NotDetected, text) || (text.AsSpan().Trim() is ['<', .. var rest] && rest.Length < 5 && !rest.ContainsAnyInRange('0', '9'));

    /// <summary>The number in a cell such as &gt;10; NaN for any other.</summary>
    public static double UpperLimit(string text, bool comma) =>
        text.AsSpan().TrimStart() is ['>', .. var limit] ? NumberText.Parse(limit, comma) : double.NaN;

    public static bool IsAboveLimit(string text) => UpperLimit(text, comma: false) > 0 || UpperLimit(text, comma: true) > 0;

    public static bool IsOne(object? cell) =>
        cell is string text && (IsDash(text) || IsNotSampled(text) || IsNotDetected(text) || IsAboveLimit(text));

    private static bool IsAmong(string[] words, string text) =>
        text is { Length: > 1 and < 20 } && !char.IsAsciiDigit(text[^1]) && words.Contains(UsualNames.Letters(text));
}
