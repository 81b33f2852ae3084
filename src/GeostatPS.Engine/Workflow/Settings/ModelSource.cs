using System.Text.Json;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Resources;

namespace GeostatPS.Engine.Workflow;

/// <summary>A checked model file with the files that it names, and the keys that tell whether anything has changed.</summary>
internal sealed class ModelSource
{
    private static readonly Lazy<string> Release = new(() => typeof(ModelSource).Assembly.GetName().Version!.ToString(3));

    /// <param name="path">The model file; the paths in it are relative to its folder.</param>
    public ModelSource(JsonNode? content, string path)
    {
        Path = path;
        try
        {
            RequireKnownVersion(content);
            var given = SettingsBinder.Bind<ModelSettings>(content);
            SettingsRules.Check(given);
            var classes = given.Classification ?? (given.Count < ClassLimits.LeastCount ? null : new());
            Settings = given with { Classification = classes?.WithDefaults(), Domains = WithPriorities(given, content!) };
            Inputs = new(NamedFiles(), System.IO.Path.GetDirectoryName(path)!);
        }
        catch (GeostatException error)
        {
            throw new GeostatException(error.Id, $"In '{path}': {error.Message}", error);
        }

        // Settings are taken out of the keys one by one, so that a new setting counts as a change until it is known not to be one.
        var result = Settings with { BatchSize = 0, Keep = 0, Slurm = null };
        var simulation = result with { Title = null, Unit = null, Count = 0, Cutoff = null, Density = null, Classification = null, Tolerance = null };

        if (!Settings.StoresBlocks) simulation = simulation with { BlockFactor = null };

        // Stored blocks are averaged by mass where density varies.
        bool weighs = Settings.StoresBlocks && (Settings.DensityProperty is not null || Settings.SimulatesDomains || Settings.HasDomainDensity);
        if (weighs) simulation = simulation with { Density = Settings.Density };
        SimulationKey = StoredJson.Key(typeof(ModelSource).Module.ModuleVersionId, simulation, Inputs.Files);
        ResultKey = StoredJson.Key(SimulationKey, result);
    }

    public static string SoftwareVersion => Release.Value;

    public string Path { get; }

    public ModelSettings Settings { get; }

    public InputFiles Inputs { get; }

    /// <summary>Stands for all that decides a realization: the data, the settings and the very build of the engine.</summary>
    public string SimulationKey { get; }

    /// <summary>Stands for all that decides a result.</summary>
    public string ResultKey { get; }

    public static ModelSource FromJson(string path)
    {
        try
        {
            JsonDocumentOptions options = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false };
            return new(JsonNode.Parse(Disk.ReadText(path), null, options), path);
        }
        catch (JsonException error)
        {
            throw new GeostatException("InvalidModelFile", $"'{path}' is not valid JSON. {error.Message}", error);
        }
    }

    /// <summary>Comes before the other keys are read, as a newer file may have keys that this release would call misspelt.</summary>
    private static void RequireKnownVersion(JsonNode? content)
    {
        var version = (content as JsonObject)?.FirstOrDefault(pair => pair.Key.Equals(nameof(ModelSettings.Version), StringComparison.OrdinalIgnoreCase)).Value;
        if (int.TryParse(version?.ToString(), out int number) && number > ModelSettings.CurrentVersion)
        {
            throw GeostatException.Of("NewerFormat", $"The model file has Version {number}, and this release reads up to {ModelSettings.CurrentVersion}. Update GeostatPS.");
        }
    }

    /// <summary>The order of the domains in the file decides overlaps, so it is kept as a setting.</summary>
    private static Dictionary<string, DomainSettings>? WithPriorities(ModelSettings given, JsonNode content)
    {
        if (!given.HasWireframes) return given.Domains;
        var written = content.AsObject().First(pair => ColumnNames.Same(pair.Key, nameof(given.Domains))).Value!.AsObject();
        string[] order = [.. written.Select(pair => pair.Key).Where(name => given.Domains![name].Wireframe is not null)];
        return given.Domains!.ToDictionary(pair => pair.Key, pair =>
            pair.Value is { Wireframe: not null, Priority: null } ? pair.Value with { Priority = Array.IndexOf(order, pair.Key) + 1 } : pair.Value);
    }

    /// <summary>A Surpac DTM brings its string file with it.</summary>
    private IEnumerable<(string, string?)> Listed(string key, string[]? paths)
    {
        string folder = System.IO.Path.GetDirectoryName(Path)!;
        var companions = (paths ?? []).SelectMany(path => WireframeFile.Companions(InputFiles.Locate(path, folder)));
        string[] all = [.. paths ?? [], .. companions.Select(file => System.IO.Path.GetRelativePath(folder, file))];
        return all.Select((path, i) => (all.Length > 1 ? $"{key}.{i + 1}" : key, (string?)path));
    }

    private IEnumerable<(string, string)> NamedFiles()
    {
        static IEnumerable<(string, string?)> Variograms(string prefix, LocalSettings local) =>
            (local.Variogram ?? []).Index().Where(one => SettingsRules.IsPath(one.Item)).Select(one => ($"{prefix}Variogram.{one.Index + 1}", (string?)one.Item));
        (string Key, string? Path)[] all =
        [
            ("Data", Settings.Data), ("Drillholes.Collar", Settings.Drillholes?.Collar), ("Drillholes.Survey", Settings.Drillholes?.Survey), ("DomainModel", Settings.DomainModel),
            .. Listed("Drillholes.Intervals", Settings.Drillholes?.Intervals), .. Listed("Topography", Settings.Topography), .. Listed("MinedOut", Settings.MinedOut),
            .. (Settings.Domains ?? []).SelectMany(domain => Listed($"Domains.{domain.Key}.Wireframe", domain.Value.Wireframe)),
            .. Variograms("", Settings), .. (Settings.Domains ?? []).SelectMany(domain => Variograms($"Domains.{domain.Key}.", domain.Value)),
        ];
        return all.Where(file => file.Path is not null).Select(file => (file.Key, file.Path!));
    }
}
