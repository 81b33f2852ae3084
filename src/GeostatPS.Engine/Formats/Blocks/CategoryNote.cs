using System.Text.Json;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Formats;

/// <summary>A variable's categories as JSON after its name, for formats that hold only numbers and a line of text for each variable.</summary>
internal static class CategoryNote
{
    private const string Mark = " categories ";

    public static string Add(string name, Categories? categories) =>
        categories is null ? name : name + Mark + JsonSerializer.Serialize(categories, ModelJson.Options);

    public static (string Name, Categories? Categories) Split(string line)
    {
        int mark = line.IndexOf(Mark + "{", StringComparison.Ordinal);
        if (mark < 0) return (line, null);
        string json = line[(mark + Mark.Length)..];
        Categories Decode() => JsonSerializer.Deserialize<Categories>(json, ModelJson.Options)!.Checked();
        return (line[..mark], FileErrors.Decoding("a file with sound categories", Decode));
    }
}
