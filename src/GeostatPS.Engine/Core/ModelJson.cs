using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GeostatPS.Engine.Core;

/// <summary>The stored form of models: a format name, a version, and the model's kind and state.</summary>
internal static class ModelJson
{
    public const int Version = 3;
    private const string Format = "GeostatPS.Model";

    private static readonly Lazy<Dictionary<string, Type>> Kinds = new(() => typeof(Model).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Model)) && type.IsDefined(typeof(StoredModelAttribute), inherit: false))
        .ToDictionary(type => Stored(type).Kind));

    /// <summary>Settings for any stored JSON. Models inside other records are written with their kind.</summary>
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false), new Converter() },
    };

    public static string Write(Model model) => JsonSerializer.Serialize(new Envelope(Format, model.FormatVersion, model), Options);

    public static Model Read(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("format", out var format) || format.ToString() != Format)
            {
                throw GeostatException.Of("InvalidModelFile", $"This is not a saved GeostatPS model. Save one with Export-GeostatModel.");
            }

            int version = root.GetProperty("version").GetInt32();
            if (version > Version)
            {
                throw GeostatException.Of("NewerFormat",
                    $"The model has format version {version}, and this release reads up to version {Version}. Update GeostatPS.");
            }

            return root.Deserialize<Envelope>(Options)!.Model;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new GeostatException("InvalidModelFile", $"The saved model is damaged or cut short; save it again. {error.Message}", error);
        }
    }

    private static StoredModelAttribute Stored(Type type) => type.GetCustomAttribute<StoredModelAttribute>()!;

    private sealed record Envelope(string Format, int Version, Model Model);

    private sealed class Converter : JsonConverter<Model>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(Model));

        public override Model Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            string kind = document.RootElement.GetProperty("kind").ToString();
            if (!Kinds.Value.TryGetValue(kind, out var type) || !type.IsAssignableTo(typeToConvert))
            {
                throw new JsonException($"'{kind}' is not a kind of {typeToConvert.Name} that this release knows.");
            }

            object state = document.RootElement.GetProperty("state").Deserialize(Stored(type).State, options)
                ?? throw new JsonException($"The {kind} has no state.");
            const BindingFlags Flags = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DoNotWrapExceptions;
            return (Model)Activator.CreateInstance(type, Flags, null, [state], null)!;
        }

        public override void Write(Utf8JsonWriter writer, Model value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writer.WriteString("kind", Stored(value.GetType()).Kind);
            writer.WritePropertyName("state");
            JsonSerializer.Serialize(writer, value.State, options);
            writer.WriteEndObject();
        }
    }
}
