using System.Text.Json.Nodes;
using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>One check of a run's realizations.</summary>
/// <param name="Domain">Null when the model has no domains.</param>
[TableView("Domain", "Property", "Check", "Passed", "Expected:G4", "Observed:G4", "Allowed:G2")]
public sealed record RunCheck(string? Domain, string Property, string Check, bool Passed, double Expected, double Observed, double Allowed, string Advice)
{
    internal string Subject => Domain is null ? Property : $"{Property} in {Domain}";
}

/// <summary>What each realization holds of one property, in the blocks whose first property is at or above a cutoff.</summary>
internal sealed record StoredResource(string Property, double Cutoff, double MetalFactor, double[] Tonnages, double[] Metals)
{
    public GradeTonnage ToGradeTonnage() => new(Property, Cutoff, Tonnages, Metals, MetalFactor);
}

/// <summary>All that a result rests on, and its figures. The member names are the file format, so new ones need defaults.</summary>
/// <param name="Settings">The model file with its defaults, kept as plain JSON so that any release can compare it.</param>
/// <param name="Resolved">What was chosen from the data: the grid, and each part's samples, caps, cell size and variogram.</param>
/// <param name="Realizations">Paths from the run folder.</param>
internal sealed record RunManifest(
    string SoftwareVersion, DateTimeOffset Created, string ModelFile, int Seed, string SimulationKey, string ResultKey,
    InputFile[] Inputs, JsonObject Settings, JsonObject Resolved, string[] Realizations, string[] Warnings, RunCheck[] Checks, StoredResource[] Resources)
{
    private const string Format = "GeostatPS.Run";

    /// <summary>A result from before these were recorded has none.</summary>
    public string[] Cautions { get => field ?? []; init; }

    public StatementRow[] Statement { get => field ?? []; init; }

    public Accuracy[] Accuracy { get => field ?? []; init; }

    internal bool Passed => Array.TrueForAll(Checks, check => check.Passed);

    public static RunManifest Read(string result) => StoredJson.Read<RunManifest>(Path.Combine(result, RunFolder.ManifestFile), Format);

    public void Write(string result) => StoredJson.Write(Path.Combine(result, RunFolder.ManifestFile), Format, this);
}
