using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Resources;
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
        CheckBlocks(settings);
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
        Refuse(!settings.HasDomains && (settings.Domains ?? (object?)settings.DomainModel) is not null, $"Domains and DomainModel need DomainColumn, the column that names each sample's domain, or a Wireframe for each domain.");
        Refuse(settings is { Weight: not null, Decluster: false }, $"Weight has no effect when Decluster is false. Leave one of them out.");
        CheckGround(settings);
        CheckLocal(settings, settings, "");
        foreach (var (name, domain) in settings.Domains ?? [])
        {
            CheckLocal(domain, settings, $"Domains.{name}.");
            Refuse(domain.Code is not null && settings.DomainModel is null, $"Domains.{name}.Code has no effect without DomainModel. Leave it out.");
        }

        if (settings.Drillholes is { } holes)
        {
            holes.UnsampledGrades(settings.Property);
            if (holes.MinimumLength is { } least) Require.Between(least, 0, holes.Length!.Value, "Drillholes.MinimumLength");
        }

        if (settings.Classification is { } classes) CheckClasses(classes.WithDefaults(), settings.Count);
    }

    /// <summary>Volume in one domain cannot be added to tonnes in another.</summary>
    public static void CheckDensities(ModelSettings settings, string?[] domains)
    {
        string? lacking = Array.Find(domains, name => settings.Domain(name)?.Density is null);
        Refuse(settings is { HasDensity: true, Density: null } && lacking is not null, $"Domain '{lacking}' has no Density, and others have. Give it one, or a general Density.");
    }

    /// <summary>What can be found wrong once the grid is known, and would otherwise show only after the simulation.</summary>
    public static void CheckFactors(ModelSettings settings, int dimension)
    {
        (string, Array?)[] perAxis =
        [
            ("BlockFactor", settings.BlockFactor),
            ("Classification.PanelFactor", settings.Classification?.PanelFactor),
            ("Grid.Size", settings.Grid.Size),
        ];
        foreach (var (key, factor) in perAxis)
        {
            Refuse(factor is { Length: > 1 } && factor.Length != dimension, $"{key} has {factor?.Length} values for a grid with {dimension} axes. Give one, or one for each.");
        }
    }

    public static bool IsPath(string variogram) => variogram.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    private static void CheckBlocks(ModelSettings settings)
    {
        if (settings is { BlockSize: null, Grid.Size: null })
        {
            throw GeostatException.Of("MissingSetting", $"The model file needs the key BlockSize, the size of a mining block, or Grid.Size. Add it.");
        }

        Require.Positive(settings.BlockSize?.Min() ?? 1, "BlockSize");
        Require.Positive(settings.Grid.Size?.Min() ?? 1, "Grid.Size");
        Refuse(settings is { BlockSize: not null, BlockFactor: not null }, $"BlockFactor has no effect with BlockSize. Leave it out.");
        Require.Positive(settings.FixedDensity ?? 1, "Density");
        string? property = settings.DensityProperty;
        Refuse(property is not null && !ColumnNames.Has(settings.Property, property),
            $"Density must be a number, without quotes, or a name in Property, and '{property}' is neither.");
        foreach (var (name, domain) in settings.Domains ?? [])
        {
            Require.Positive(domain.Density ?? 1, $"Domains.{name}.Density");
            Refuse(domain.Density is not null && property is not null, $"Domains.{name}.Density has no effect when Density is a property. Leave it out.");
        }
    }

    private static void CheckGround(ModelSettings settings)
    {
        Refuse(settings is { ExtendSurface: true, Topography: null }, $"ExtendSurface has no effect without Topography. Leave it out.");
        Refuse(settings is { HasWireframes: true, DomainModel: not null }, $"DomainModel has no effect when domains have a Wireframe. Leave one of them out.");
        Refuse(settings is { SimulatesDomains: true } and not { DomainColumn: not null, DomainModel: null, HasWireframes: false },
            $"DomainMethod Simulated needs DomainColumn, and no DomainModel or Wireframe: the logged samples alone place the domains.");
        Refuse(settings is { SimulatesDomains: false, Rocks: not null }, $"Rocks has no effect unless DomainMethod is Simulated. Leave it out.");
        foreach (string text in settings.Rocks?.Variogram ?? []) VariogramModel.Parse(text);
        var bare = (settings.Domains ?? []).Where(domain => domain.Value.Wireframe is null).ToList();
        foreach (var (name, domain) in bare)
        {
            Refuse(domain is not { Layer: null, Priority: null }, $"Layer and Priority have no effect without a Wireframe. Give Domains.{name} one.");
        }

        string[] rest = [.. bare.Where(domain => !domain.Value.Skip).Select(domain => domain.Key)];
        Refuse(settings.HasWireframes && rest.Length > 1,
            $"The domains {ColumnNames.Quote(rest)} have no Wireframe, and only one can be the rock outside the others. Give them one, or set Skip.");
    }

    private static void CheckClasses(ClassSettings classes, int count)
    {
        if (classes.Spacing is { Measured: { } near, Indicated: { } far })
        {
            Require.Between(far, Require.Positive(near, "Classification.Spacing.Measured"), double.MaxValue, "Classification.Spacing.Indicated");
        }

        if (classes is not { Measured: { } measured, Indicated: { } indicated, Confidence: { } confidence }) return;
        Require.Between(indicated, Require.Positive(measured, "Classification.Measured"), 10, "Classification.Indicated");
        Require.Between(confidence, 0.5, 0.99, "Classification.Confidence");
        Require.AtLeast(classes.PanelFactor?.Min() ?? 1, 1, "Classification.PanelFactor");
        Refuse(count < ClassLimits.LeastCount, $"Classification needs a Count of at least {ClassLimits.LeastCount}.");
    }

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
