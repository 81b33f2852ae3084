using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Tests.Formats;

/// <summary>Gives each test an empty folder, and keeps the warnings.</summary>
public abstract class FileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("GeostatPS");

    protected List<string> Warnings { get; } = [];

    protected RunContext Context => new() { OnWarning = Warnings.Add, Threads = 1 };

    protected string[] Files => [.. folder.GetFiles().Select(file => file.Name).Order()];

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void AssertRefused(string id, string words, Action action)
    {
        var error = Assert.Throws<GeostatException>(action);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal(id, error.Id);
    }

    /// <summary>A table as one line, with text in quotes so that types count.</summary>
    protected static string Show(Table table) => string.Join(" | ", table.Names.Zip(table.Columns, (name, cells) =>
        $"{name}: {string.Join(' ', cells.Cast<object?>().Select(cell => cell is null or double.NaN ? "-" : cell is string ? $"'{cell}'" : NumberText.Write(cell)))}"));

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    protected string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected string Read(string text, DataFileOptions? options = null) => Show(DataFile.Read(Save("data.txt", text), options, Context));
}
