using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Gslib;

/// <summary>Reads a GSLIB parameter file in order. Each line starts with its values, and the rest of it is a comment.</summary>
internal sealed partial class ParameterFile
{
    private const int MostLines = 10_000;
    private readonly (int Number, string Text)[] lines;
    private readonly HashSet<int> blanks;
    private readonly string folder;
    private int next;

    /// <param name="folder">What the paths in the file are relative to.</param>
    public ParameterFile(IEnumerable<string> text, string folder)
    {
        string[] all = [.. text.Take(MostLines + 1).Select(line => line.Trim())];
        if (all.Length > MostLines) throw GeostatException.Of("TooLarge", $"It has more than {MostLines:N0} lines, which no parameter file does. Check the path.");
        int start = Array.FindIndex(all, line => line.StartsWith("START", StringComparison.OrdinalIgnoreCase));
        if (start < 0) throw GeostatException.Of("InvalidParameterFile", $"It has no line 'START OF PARAMETERS:'. Add one above the first parameter.");
        (Title, this.folder) = (string.Join(' ', all[..start]), folder);
        blanks = [.. all.Index().Where(line => line.Item.Length == 0).Select(line => line.Index + 1)];
        lines = [.. all.Select((line, i) => (i + 1, line)).Skip(start + 1).Where(entry => entry.line.Length > 0 && !Heading().IsMatch(entry.line))];
    }

    public string Title { get; }

    /// <summary>Whether a blank line stands where a file's name should, before the line of numbers that follows it.</summary>
    private bool IsLeftBlank => HasNumberAt(0) && blanks.Contains(lines[next].Number - 1);

    /// <summary>Whether a line that is yet to be read starts with a number; 0 is the next.</summary>
    public bool HasNumberAt(int ahead) => next + ahead < lines.Length && Leading(lines[next + ahead].Text).Length > 0;

    /// <summary>The first numbers of the next line. As in GSLIB, any after them are not read.</summary>
    public double[] Numbers(int count, string what)
    {
        double[] numbers = Leading(Next(what));
        return numbers.Length >= count ? numbers : throw Invalid($"should start with {count} {(count == 1 ? "number" : "numbers")}: {what}");
    }

    public int[] Integers(int count, string what, int least = 0, int most = int.MaxValue) =>
        Array.ConvertAll(Numbers(count, what)[..count], number => Whole(number, what, least, most));

    public int Integer(string what, int least = 0, int most = int.MaxValue) => Integers(1, what, least, most)[0];

    public bool Switch(string what) => Integer(what, 0, 1) == 1;

    /// <summary>Checks a number of the line that was read last.</summary>
    public int Whole(double number, string what, int least = 0, int most = int.MaxValue) => double.IsInteger(number) && number >= least && number <= most
        ? (int)number
        : throw Invalid($"has {number} for {what}, which must be a whole number from {least} to {most}");

    /// <summary>The full path that the next line names.</summary>
    public string File(string what)
    {
        string name = FileName().Match(Next(what)).Groups["name"].Value.Replace('\\', '/');
        return name.Length > 0 && !name.Contains('\0') ? Path.GetFullPath(name, folder) : throw Invalid($"should start with a file name: {what}");
    }

    /// <summary>The same for a file that may be left out; null if its line is blank, or only a comment.</summary>
    public string? OptionalFile(string what)
    {
        if (IsLeftBlank) return null;
        bool isRemark = next < lines.Length && lines[next].Text is ['-' or '!' or '#', ..] or ['\\', not '\\', ..];
        if (!isRemark || Path.HasExtension(GslibText.Words(lines[next].Text)[0])) return File(what);
        next++;
        return null;
    }

    /// <summary>Passes the line of a file that the options before it leave unused.</summary>
    public void Skip(string what)
    {
        if (!IsLeftBlank) Next(what);
    }

    /// <summary>Column numbers. As in GSLIB, any below 1 means none, and is given as 0.</summary>
    public int[] Columns(int count, string what) => Array.ConvertAll(Integers(count, what, int.MinValue), column => Math.Max(0, column));

    public GeostatException Invalid(FormattableString problem) =>
        GeostatException.Of("InvalidParameterFile", $"Line {lines[next - 1].Number} ('{Excerpt.Of(lines[next - 1].Text)}') {problem}. Correct it, or check -Program.");

    /// <summary>Refuses the option on the line that was read last.</summary>
    public GeostatException Unsupported(string option, string remedy) =>
        GeostatException.Of("UnsupportedOption", $"Line {lines[next - 1].Number} asks for {option}, which is not supported. {remedy}");

    private static double[] Leading(string line) => [.. GslibText.Words(line).Select(word => GslibText.Number(Uncommented().Replace(word, ""))).TakeWhile(double.IsFinite)];

    private string Next(string what) => next < lines.Length
        ? lines[next++].Text
        : throw GeostatException.Of("InvalidParameterFile", $"It ends before the line for {what}. Complete it, or check -Program.");

    [GeneratedRegex(@"^[A-Z]{3,}[A-Za-z ()]*:$")]
    private static partial Regex Heading();

    // A name in quotes; a first word that has an extension; or words up to a comment mark or a wide gap.
    [GeneratedRegex("""^(["'](?<name>[^"']*)["']|(?<name>\S*\.\w+)(\s|$)|(?<name>.*?)(\s[-\\!#\s]|\t|$))""", RegexOptions.NonBacktracking)]
    private static partial Regex FileName();

    // A comment may follow a number without a space, as in 69069-seed.
    [GeneratedRegex(@"(?<=[0-9.])(-[A-Za-z]|[\\!#]).*")]
    private static partial Regex Uncommented();
}
