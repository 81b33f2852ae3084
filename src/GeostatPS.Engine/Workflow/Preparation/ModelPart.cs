using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>What one call of a simulator covers: a domain, and one property or all that are simulated together.</summary>
internal sealed class ModelPart
{
    public ModelPart(ModelSource source, Domain domain, Samples samples, RunContext context)
    {
        var settings = source.Settings;
        var local = settings.Domain(domain.Name);
        Domain = domain;

        // Domains that shared a seed would share their luck, and their errors would add up instead of cancelling.
        Seed = domain.Name is null ? settings.Seed : (int)(new RandomStream(settings.Seed, "domain " + domain.Name.ToUpperInvariant()).NextWord() >> 1);
        if (settings is { Decluster: true, Weight: null })
        {
            DeclusterSize = local?.DeclusterSize ?? settings.DeclusterSize;
            samples = samples.WithWeights(DeclusterSize is null
                ? VolumeDeclustering.Weights(samples, domain.Grid, context)
                : CellDeclustering.Weights(samples, DeclusterSize, context: context));
        }

        LocalSettings capping = local is { Cap: not null } or { CapQuantile: not null } ? local : settings;
        Uncapped = samples;
        Caps = [.. samples.Names.Select((name, i) => capping.CapQuantile is { } quantile ? GradeCap.AtQuantile(samples.Only(i), quantile, context)
            : CapOf(capping, name) is { } own ? GradeCap.AtMaximum(samples.Only(i), own, context)
            : settings.CapQuantile is { } general ? GradeCap.AtQuantile(samples.Only(i), general, context)
            : CapOf(settings, name) is { } maximum ? GradeCap.AtMaximum(samples.Only(i), maximum, context) : null)];
        Samples = samples.With(samples.Names, [.. samples.Values.Select((values, i) => Caps[i]?.Apply(values) ?? values)]);

        LocalSettings variography = local is { Variogram: not null } or { VariogramFit: not null } ? local : settings;
        Fit = variography.VariogramFit;
        Model Load(string text) => SettingsRules.IsPath(text) ? ModelFile.Load(source.Inputs.Locate(text)) : CoregionalizationModel.ParseAny(text);
        Variograms = variography.Variogram is not { } given ? null
            : samples.Names.Count > 1 ? Array.ConvertAll(given, Load)
            : [Load(given[ColumnNames.Find(settings.Property, samples.Names[0])])];
    }

    public Domain Domain { get; }

    public int Seed { get; }

    /// <summary>Null unless the model file asks for cell declustering.</summary>
    public double[]? DeclusterSize { get; }

    public Samples Uncapped { get; }

    /// <summary>For each property; null where it is not capped.</summary>
    public GradeCap?[] Caps { get; }

    /// <summary>Weighted and capped.</summary>
    public Samples Samples { get; }

    /// <summary>Null when they are to be fitted.</summary>
    public Model[]? Variograms { get; }

    public FitSettings? Fit { get; }

    /// <summary>A property's name, with the domain's where there is one.</summary>
    public string Label(string property) => Domain.Name is null ? property : $"{property} in {Domain.Name}";

    private static double? CapOf(LocalSettings settings, string property) => settings.Cap?.Where(cap => ColumnNames.Same(cap.Key, property)).Select(cap => (double?)cap.Value).FirstOrDefault();
}
