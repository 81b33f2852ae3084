using System.Text.RegularExpressions;

namespace GeostatPS.Engine.Core;

/// <summary>
/// The engine's messages name the parameters of the cmdlet that most often meets them. This fits a message to another
/// caller, so that its advice can be followed.
/// </summary>
internal static partial class Advice
{
    /// <param name="fit">For the name of a parameter, what to write in its place; null when the caller has nothing like it.</param>
    public static string Fit(string message, Func<string, string?> fit)
    {
        if (!message.Contains(" -", StringComparison.Ordinal) && !message.StartsWith('-')) return message;
        var sentences = Sentence().Matches(message).Select((sentence, position) => FitSentence(sentence.Value, fit, isCause: position == 0));
        return string.Concat(sentences).TrimEnd();
    }

    private static string FitSentence(string sentence, Func<string, string?> fit, bool isCause)
    {
        // What follows the name of a cmdlet is about that cmdlet.
        var ownTokens = Token().Matches(sentence).TakeWhile(token => !token.Groups["cmdlet"].Success);
        var tokens = ownTokens.Where(token => token.Groups["name"].Success).ToList();
        if (!isCause && tokens.Find(token => fit(token.Groups["name"].Value) is null) is { } useless)
        {
            int clause = Math.Max(sentence.LastIndexOf(", or ", useless.Index, StringComparison.Ordinal), sentence.LastIndexOf("; ", useless.Index, StringComparison.Ordinal));
            return clause < 0 ? "" : FitSentence(sentence[..clause] + ". ", fit, isCause);
        }

        foreach (var token in Enumerable.Reverse(tokens))
        {
            string name = token.Groups["name"].Value;
            sentence = sentence[..token.Index] + (fit(name) ?? name) + sentence[(token.Index + token.Length)..];
        }

        return sentence;
    }

    [GeneratedRegex(@"((?<!\w)'[^']{0,300}'(?!\w)|[^.]|\.(?! ))+(\. )?", RegexOptions.ExplicitCapture)]
    private static partial Regex Sentence();

    /// <summary>A user's text in quotes, a cmdlet, or a parameter.</summary>
    [GeneratedRegex(@"(?<!\w)'[^']{0,300}'(?!\w)|(?<cmdlet>\b[A-Z][A-Za-z]+-[A-Z][a-z][A-Za-z]+\b)|(?<=^|[ (])-(?<name>[A-Z][a-z][A-Za-z]*)\b")]
    private static partial Regex Token();
}
