using System.Text.Json;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

internal enum ModelMethod
{
    Gaussian,
    Direct,
    Msnt,
    Copula,
    TurningBands,
}

internal enum DomainMethod
{
    Fixed,
    Simulated,
}

/// <summary>How the domains are simulated, as the parameters of Invoke-PgSim say it.</summary>
internal sealed record RockSettings
{
    public string? Tree { get; init; }

    public string[]? Variogram { get; init; }

    public double[]? TrendRadius { get; init; }
}

/// <summary>The keys that a domain may set for itself. In all these records, the member names are the file format.</summary>
internal record LocalSettings
{
    /// <summary>The highest grade, by property.</summary>
    public Dictionary<string, double>? Cap { get; init; }

    public double? CapQuantile { get; init; }

    public double[]? DeclusterSize { get; init; }

    /// <summary>The text of each variogram, or the path of a saved one.</summary>
    public string[]? Variogram { get; init; }

    public FitSettings? VariogramFit { get; init; }
}

internal sealed record DomainSettings : LocalSettings
{
    /// <summary>The domain's value in the DomainModel; default its name, where that is a number.</summary>
    public double? Code { get; init; }

    /// <summary>Its cells are left out of the model.</summary>
    public bool Skip { get; init; }

    public double? Density { get; init; }

    /// <summary>The files of its solids.</summary>
    public string[]? Wireframe { get; init; }

    /// <summary>The layers of those files; left out, the one with the domain's name if there is one, and otherwise all.</summary>
    public string[]? Layer { get; init; }

    /// <summary>Where solids overlap, the lowest wins; default the domain's place in the model file.</summary>
    public int? Priority { get; init; }
}

/// <summary>A model file.</summary>
internal sealed record ModelSettings : LocalSettings
{
    public const int CurrentVersion = 1;

    /// <summary>A file without one is of version 1, whatever later releases write.</summary>
    public int Version { get; init; } = 1;

    public string? Title { get; init; }

    public required string Data { get; init; }

    public string? Worksheet { get; init; }

    public string? Encoding { get; init; }

    public int? HeaderLine { get; init; }

    public string[]? Header { get; init; }

    public string[]? MissingValue { get; init; }

    public DecimalSeparator DecimalSeparator { get; init; }

    public BelowDetection BelowDetection { get; init; }

    public AboveDetection AboveDetection { get; init; }

    public bool NegativeBelowDetection { get; init; }

    public DrillholeSettings? Drillholes { get; init; }

    public required string[] Property { get; init; }

    public string[]? Unit { get; init; }

    public string[]? Coordinate { get; init; }

    public bool Decluster { get; init; } = true;

    public string? Weight { get; init; }

    public GridSettings Grid { get; init; } = new();

    /// <summary>With it, Grid describes the blocks, and its Size their cells.</summary>
    public double[]? BlockSize { get; init; }

    public string[]? Topography { get; init; }

    public bool ExtendSurface { get; init; }

    public string[]? MinedOut { get; init; }

    public string? DomainColumn { get; init; }

    public DomainMethod DomainMethod { get; init; }

    public RockSettings? Rocks { get; init; }

    public string? DomainModel { get; init; }

    public Dictionary<string, DomainSettings>? Domains { get; init; }

    public ModelMethod Method { get; init; }

    /// <summary>Left out, the default plan.</summary>
    public int? Neighbor { get; init; }

    public int? LineCount { get; init; }

    public double[]? SearchRadius { get; init; }

    public bool ParameterUncertainty { get; init; }

    public int Count { get; init; } = 100;

    public int Seed { get; init; } = RunContext.DefaultSeed;

    /// <summary>Cells to a block, along each axis.</summary>
    public int[]? BlockFactor { get; init; }

    public double[]? Cutoff { get; init; }

    /// <summary>A number, or the name of a property.</summary>
    public JsonNode? Density { get; init; }

    public ClassSettings? Classification { get; init; }

    public double? Tolerance { get; init; }

    public int BatchSize { get; init; } = 32;

    /// <summary>How many results stay in the run folder.</summary>
    public int Keep { get; init; } = 10;

    public SlurmSettings? Slurm { get; init; }

    internal bool HasWireframes => Domains?.Values.Any(domain => domain.Wireframe is not null) == true;

    internal bool SimulatesDomains => DomainMethod == DomainMethod.Simulated;

    internal bool HasDomains => DomainColumn is not null || HasWireframes;

    /// <summary>Whether a cell may hold several domains, each with grades of its own.</summary>
    internal bool DomainsShareCells => SimulatesDomains || (HasWireframes && Domains!.Values.Count(domain => !domain.Skip) > 1);

    internal bool StoresBlocks => BlockSize is not null || DomainsShareCells;

    internal string? DensityProperty => Density?.GetValueKind() == JsonValueKind.String ? Density.ToString() : null;

    internal double? FixedDensity => Density is null || DensityProperty is not null ? null : SettingsBinder.Bind<double>(Density, nameof(Density));

    internal bool HasDomainDensity => Domains?.Values.Any(domain => domain.Density is not null) == true;

    internal bool HasDensity => Density is not null || HasDomainDensity;

    internal DomainSettings? Domain(string? name) => name is null ? null : Domains?.FirstOrDefault(pair => ColumnNames.Same(pair.Key, name)).Value;
}

internal sealed record GridSettings
{
    public double[]? Size { get; init; }

    public int[]? Count { get; init; }

    public double[]? Origin { get; init; }

    public double Azimuth { get; init; }

    public double[]? MaxDistance { get; init; }
}

internal sealed record DrillholeSettings
{
    public required string Collar { get; init; }

    public string? Survey { get; init; }

    public string[]? Intervals { get; init; }

    public required double? Length { get; init; }

    public string? Hole { get; init; }

    public string? From { get; init; }

    public string? To { get; init; }

    public string[]? SurveyColumn { get; init; }

    public DipConvention DipConvention { get; init; }

    public bool SkipInvalidHole { get; init; }

    /// <summary>One grade, one for each property, or a table by property.</summary>
    public JsonNode? Unsampled { get; init; }

    public double? MinimumLength { get; init; }

    internal double[]? UnsampledGrades(string[] properties)
    {
        const string Key = "Drillholes.Unsampled";
        if (Unsampled is null) return null;
        if (Unsampled is not JsonObject) return CompositeOptions.GradesFor(properties, SettingsBinder.Bind<double[]>(Unsampled, Key), Key);
        var named = SettingsBinder.Bind<Dictionary<string, double>>(Unsampled, Key);
        return CompositeOptions.GradesFor(properties, named.Select(pair => (pair.Key, pair.Value)), Key);
    }
}

internal sealed record FitSettings
{
    public double[]? Azimuth { get; init; }

    public double[]? Dip { get; init; }

    public double[]? LagSize { get; init; }

    public int[]? LagCount { get; init; }

    public double[]? AzimuthTolerance { get; init; }

    public double[]? DipTolerance { get; init; }

    public double[]? Bandwidth { get; init; }

    public double[]? VerticalBandwidth { get; init; }

    public StructureType[]? Structure { get; init; }

    public double? Nugget { get; init; }

    internal VariogramOptions Lags => new()
    {
        Azimuth = Azimuth ?? [],
        Dip = Dip ?? [],
        LagSize = LagSize ?? [],
        LagCount = LagCount ?? [],
        AzimuthTolerance = AzimuthTolerance ?? [],
        DipTolerance = DipTolerance ?? [],
        Bandwidth = Bandwidth ?? [],
        VerticalBandwidth = VerticalBandwidth ?? [],
    };

    internal VariogramFitOptions Options(double? sill) => new() { Sill = sill, Nugget = Nugget, Structures = Structure };
}

internal sealed record SlurmSettings
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    public string? Time { get; init; }

    public string? Memory { get; init; }

    public int Cpus { get; init; } = 1;

    /// <summary>The most array tasks that run at once.</summary>
    public int? MaxTasks { get; init; }
}
