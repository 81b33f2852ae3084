using System.Globalization;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Tests;

/// <summary>The example data sets, and the reference folder beside the checkout.</summary>
internal static class TestData
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static bool HasShared => Directory.Exists(Shared("data"));

    public static string Shared(string path) => Path.Combine(Root, "..", "shared", path);

    /// <summary>A file of examples/data, read without the product's readers.</summary>
    public static Table Example(string file)
    {
        string[][] lines = [.. File.ReadLines(Path.Combine(Root, "examples", "data", file)).Select(line => line.Split(','))];
        return new(lines[0], [.. lines[0].Select((_, column) => lines.Skip(1).Select(line => (object?)line[column]).ToArray())]);
    }

    public static Samples Walker(string property = "V") => new SampleColumns([property]).Read(Example("walker.csv"));

    /// <summary>The rows of numbers in a shared file, after its header lines.</summary>
    public static double[][] SharedNumbers(string path, int headerLines) =>
    [
        .. File.ReadLines(Shared(path)).Skip(headerLines)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0 && !char.IsLetter(words[0][0]))
            .Select(words => words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()),
    ];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "GeostatPS.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
