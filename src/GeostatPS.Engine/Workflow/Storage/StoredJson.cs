using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>The JSON files of a run folder. Each starts with the name and version of its format.</summary>
internal static class StoredJson
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Options = new(ModelJson.Options) { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Settings are written with the keys of a model file, so that they can be read as one.</summary>
    private static readonly JsonSerializerOptions SettingsOptions = new(Options)
    {
        PropertyNamingPolicy = null,
        IgnoreReadOnlyProperties = false,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static JsonObject ToNode(object settings) => JsonSerializer.SerializeToNode(settings, SettingsOptions)!.AsObject();

    /// <summary>A short name for everything in <paramref name="parts"/>; 64 bits of their SHA-256.</summary>
    public static string Key(params object[] parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(parts, SettingsOptions))))[..16];

    public static void Write<T>(string path, string format, T content)
    {
        var root = JsonSerializer.SerializeToNode(content, Options)!.AsObject();
        root.Insert(0, "format", format);
        root.Insert(1, "version", Version);
        AtomicFile.WriteText(path, root.ToJsonString(Options) + "\n");
    }

    public static T Read<T>(string path, string format)
    {
        try
        {
            var root = JsonNode.Parse(Disk.ReadText(path));
            if (root is not JsonObject || root["format"]?.ToString() != format) throw new JsonException($"Its format is not {format}.");
            int version = (int?)root["version"] ?? throw new JsonException("It has no version.");
            return version <= Version ? root.Deserialize<T>(Options)! : throw GeostatException.Of("NewerFormat",
                $"'{path}' has format version {version}, and this release reads up to version {Version}. Update GeostatPS.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new GeostatException("DamagedRun", $"Cannot read '{path}'. {error.Message} Restore the file, or remove its folder and run again.", error);
        }
    }
}
