using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>All that can be found wrong with a model file before any data are read.</summary>
internal static class SettingsRules
{
    public static void Check(ModelSettings settings)
    {
        Require.AtLeast(settings.Version, 1, "Version");
        Require.Between(settings.Count, 2, 1_000_000, "Count");
        Require.AtLeast(settings.BatchSize, 1, "BatchSize");
        Require.AtLeast(settings.Keep, 1, "Keep");
        Require.AtLeast(settings.Neighbor ?? 1, 1, "Neighbor");
        Require.AtLeast(settings.LineCount ?? 1, 1, "LineCount");
        Require.Positive(settings.Density ?? 1, "Density");
        Require.NotNegative(settings.Tolerance ?? 0, "Tolerance");
        Require.AtLeast(settings.Slurm?.Cpus ?? 1, 1, "Slurm.Cpus");
        Require.AtLeast(settings.Slurm?.MaxTasks ?? 1, 1, "Slurm.MaxTasks");
        Require.AtLeast(settings.BlockFactor?.Min() ?? 1, 1, "BlockFactor");
        Refuse(settings.Cutoff?.Distinct().Count() < settings.Cutoff?.Length, $"Cutoff holds a value twice. Leave one out.");
        Refuse(settings.Unit is { Length: > 1 } && settings.Unit.Length != settings.Property.Length, $"Unit takes one value, or one for each Property.");
        Refuse(settings.Method is ModelMethod.Msnt or ModelMethod.Copula && settings.Property.Length < 2, $"Method {settings.Method} needs two or more in Property.");
        bool bands = settings.Method == ModelMethod.TurningBands;
        Refuse(settings.ParameterUncertainty && !bands && settings.Method != ModelMethod.Gaussian, $"ParameterUncertainty needs Method Gaussian or TurningBands.");
        Refuse(bands && settings is not { Neighbor: null, SearchRadius: null }, $"Method TurningBands has no search. Leave out Neighbor and SearchRadius.");
        Refuse(!bands && settings.LineCount is not null, $"LineCount needs Method TurningBands.");
        Refuse(settings.Grid is { Origin: not null, Count: null }, $"Grid.Origin has no effect without Grid.Count. Give both, or neither.");
        Refuse(settings.DomainColumn is null && (settings.Domains ?? (object?)settings.DomainModel) is not null, $"Domains and DomainModel need DomainColumn, the column that names each sample's domain.");
        Refuse(settings is { Weight: not null, Decluster: false }, $"Weight has no effect when Decluster is false. Leave one of them out.");
        CheckLocal(settings, settings, "");
        foreach (var (name, domain) in settings.Domains ?? [])
        {
            CheckLocal(domain, settings, $"Domains.{name}.");
            Refuse(domain.Code is not null && settings.DomainModel is null, $"Domains.{name}.Code has no effect without DomainModel. Leave it out.");
        }

        if (settings.Classification is not { } classes) return;
        Require.Between(classes.Indicated, Require.Positive(classes.Measured, "Classification.Measured"), 10, "Classification.Indicated");
        Require.Between(classes.Confidence, 0.5, 0.99, "Classification.Confidence");
        Require.AtLeast(classes.PanelFactor?.Min() ?? 1, 1, "Classification.PanelFactor");
        Refuse(settings.Count < ClassSettings.LeastCount, $"Classification needs a Count of at least {ClassSettings.LeastCount}.");
    }

    /// <summary>What can be found wrong once the grid is known, and would otherwise show only after the simulation.</summary>
    public static void CheckFactors(ModelSettings settings, int dimension)
    {
        foreach (var (key, factor) in new[] { ("BlockFactor", settings.BlockFactor), ("Classification.PanelFactor", settings.Classification?.PanelFactor) })
        {
            Refuse(factor is { Length: > 1 } && factor.Length != dimension, $"{key} has {factor?.Length} values for a grid with {dimension} axes. Give one, or one for each.");
        }
    }

    public static bool IsPath(string variogram) => variogram.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static void CheckLocal(LocalSettings local, ModelSettings settings, string prefix)
    {
        Require.Between(local.CapQuantile ?? 1, 0.5, 1, prefix + "CapQuantile");
        Require.Positive(local.DeclusterSize?.Min() ?? 1, prefix + "DeclusterSize");
        Refuse(local is { Cap: not null, CapQuantile: not null }, $"{prefix}CapQuantile has no effect with Cap. Leave one of them out.");
        Refuse(local is { Variogram: not null, VariogramFit: not null }, $"{prefix}VariogramFit has no effect with Variogram. Leave one of them out.");
        Refuse(local.DeclusterSize is not null && (settings.Weight is not null || !settings.Decluster), $"{prefix}DeclusterSize has no effect with Weight, or when Decluster is false. Leave it out.");
        foreach (string name in local.Cap?.Keys.Where(name => !ColumnNames.Has(settings.Property, name)) ?? [])
        {
            throw SettingsBinder.Invalid($"{prefix}Cap names '{name}', which is not in Property. {SettingsBinder.Suggest(name, settings.Property)}");
        }

        if (local.Variogram is not { } variograms) return;
        bool joint = settings.Method == ModelMethod.Copula;
        Refuse(joint && variograms.Length > 1, $"With Method Copula, {prefix}Variogram takes one model: a coregionalization, or one shape for all the properties.");
        Refuse(!joint && variograms.Length != settings.Property.Length, $"{prefix}Variogram has {variograms.Length} models for {settings.Property.Length} properties. Give one for each, in the same order.");
        foreach (string text in variograms.Where(text => !IsPath(text))) _ = joint ? CoregionalizationModel.ParseAny(text) : VariogramModel.Parse(text);
    }

    private static void Refuse(bool wrong, FormattableString message)
    {
        if (wrong) throw SettingsBinder.Invalid(message);
    }
}
