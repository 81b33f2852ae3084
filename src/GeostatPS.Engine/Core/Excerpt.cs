namespace GeostatPS.Engine.Core;

/// <summary>A user's text as it is quoted in a message: short, and without the control characters that a terminal would obey.</summary>
internal static class Excerpt
{
    private const int Longest = 80;

    public static string Of(string text) => string.Concat(text.Take(Longest).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > Longest ? "..." : "");
}
