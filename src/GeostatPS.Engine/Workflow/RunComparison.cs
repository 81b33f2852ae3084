using System.Text.Json.Nodes;
using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Statistics;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Workflow;

public enum ChangeKind
{
    /// <summary>The contents of a file.</summary>
    Input,

    /// <summary>A key of the model file, or the release of GeostatPS.</summary>
    Setting,

    /// <summary>Something that follows from the data, such as a fitted variogram.</summary>
    Resolved,
    Tonnage,
    Grade,
    Metal,
}

/// <summary>One difference between two runs.</summary>
/// <param name="Reference">A number for tonnage, grade and metal, and otherwise text; null where that run lacks it.</param>
[TableView("Kind", "Name", "Cutoff", "Reference:G6", "Difference:G6", "Change=RelativeChange:P1", "Significant")]
public sealed record RunChange(ChangeKind Kind, string Name, object? Reference, object? Difference)
{
    public double? Cutoff { get; init; }

    public double? Change => (Difference as double?) - (Reference as double?);

    public double? RelativeChange => Reference is double before and not 0 ? Change / Math.Abs(before) : null;

    /// <summary>The largest change that another seed alone could well give.</summary>
    public double? Noise { get; init; }

    /// <summary>Whether a figure changed by more than <see cref="Noise"/>. Null for the other kinds, which are not figures.</summary>
    public bool? Significant { get; init; }
}

/// <summary>Tells what differs between two runs, and whether their figures differ by more than chance.</summary>
internal static class RunComparison
{
    /// <summary>The chance that two runs which differ only in seed get any figure marked.</summary>
    private const double FalseAlarm = 0.01;

    /// <summary>
    /// A seed's realizations share one path, whose error does not average out. On Walker Lake it is this share of their
    /// variance; see docs/nightly-runs.md.
    /// </summary>
    private const double PathShare = 1.0 / 800;

    public static RunChange[] Compare(RunManifest reference, RunManifest difference, RunContext context)
    {
        static IEnumerable<(string, string)> Hashes(RunManifest run) => run.Inputs.Select(file => (file.Key, $"{Path.GetFileName(file.Path)} {string.Concat(file.Sha256.Take(12))}"));
        static IEnumerable<(string, string)> Settings(RunManifest run) => Flatten(run.Settings, "").Append(("GeostatPS", run.SoftwareVersion));
        var pairs = reference.Resources.Join(difference.Resources, Key, Key, (before, after) => (Before: before, After: after)).ToList();
        if (pairs.Count < Math.Max(reference.Resources.Length, difference.Resources.Length))
        {
            context.Warn($"Only the {pairs.Count} combinations of property and cutoff that both runs have are compared.");
        }

        // Every property shares the tonnage of the first, which is listed once.
        var figures = pairs.SelectMany(pair => new[] { ChangeKind.Tonnage, ChangeKind.Grade, ChangeKind.Metal }
            .Skip(pair.Before.Property == reference.Resources[0].Property ? 0 : 1).Select(kind => (Kind: kind, pair.Before, pair.After))).ToList();
        return
        [
            .. Differences(ChangeKind.Input, Hashes(reference), Hashes(difference)),
            .. Differences(ChangeKind.Setting, Settings(reference), Settings(difference)),
            .. Differences(ChangeKind.Resolved, Flatten(reference.Resolved, ""), Flatten(difference.Resolved, "")),
            .. figures.Select(figure => Test(figure.Kind, figure.Before, figure.After, FalseAlarm / figures.Count)),
        ];
    }

    private static (string, double) Key(StoredResource resource) => (resource.Property.Trim().ToUpperInvariant(), resource.Cutoff);

    /// <summary>Welch's test of two means. Runs with one seed are treated as independent too: the question is what another seed could do.</summary>
    private static RunChange Test(ChangeKind kind, StoredResource before, StoredResource after, double level)
    {
        var (a, b) = (Estimate(kind, before), Estimate(kind, after));
        double variance = a.Variance + b.Variance, freedom = variance * variance / (a.Variance * a.Variance / (a.Count - 1) + b.Variance * b.Variance / (b.Count - 1));
        double noise = variance > 0 ? StudentDistribution.Critical(Math.Max(1, freedom), level) * Math.Sqrt(variance) : 0;
        return new(kind, after.Property, a.Mean, b.Mean)
        {
            Cutoff = after.Cutoff,
            Noise = noise,
            Significant = a.Mean is { } from && b.Mean is { } to && Math.Abs(to - from) > noise + 1e-9 * Math.Abs(from),
        };
    }

    /// <summary>A figure and its squared standard error. Grade is a ratio of means, whose error comes from the delta method.</summary>
    private static (double? Mean, double Variance, int Count) Estimate(ChangeKind kind, StoredResource resource)
    {
        GradeTonnage row = resource.ToGradeTonnage();
        (double? mean, IEnumerable<double> values) = kind switch
        {
            ChangeKind.Tonnage => (row.Tonnage, row.Tonnages),
            ChangeKind.Metal => (row.Metal, row.Metals),
            _ => (row.Grade, row.Tonnages.Zip(row.Metals, (tonnage, metal) => (metal / resource.MetalFactor - row.Grade * tonnage) / row.Tonnage ?? 0)),
        };
        return (mean, values.Variance() * (1.0 / row.Count + PathShare), row.Count);
    }

    private static IEnumerable<RunChange> Differences(ChangeKind kind, IEnumerable<(string Key, string Value)> before, IEnumerable<(string Key, string Value)> after)
    {
        Dictionary<string, string> old = before.DistinctBy(pair => pair.Key).ToDictionary(), now = after.DistinctBy(pair => pair.Key).ToDictionary();
        return now.Keys.Union(old.Keys).Where(key => old.GetValueOrDefault(key) != now.GetValueOrDefault(key))
            .Select(key => new RunChange(kind, key, old.GetValueOrDefault(key), now.GetValueOrDefault(key)));
    }

    public static IEnumerable<(string Key, string Value)> Flatten(JsonNode? node, string key) => node switch
    {
        null => [],
        JsonObject table => table.SelectMany(pair => Flatten(pair.Value, key.Length > 0 ? $"{key}.{pair.Key}" : pair.Key)),
        JsonArray list => [(key, string.Join(", ", list))],
        _ => [(key, node.ToString())],
    };
}
