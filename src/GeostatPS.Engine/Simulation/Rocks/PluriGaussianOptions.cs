using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Simulation;

/// <summary>The choices in simulating rock types. The variograms are those of the latent fields: one for each split, or one for all.</summary>
public sealed record PluriGaussianOptions : SimulationOptions
{
    /// <summary>Such as <c>(Cover, (Oxide, Transition, Fresh))</c>; left out, it is found from the contacts among the samples.</summary>
    public string? Tree { get; init; }

    /// <summary>The share of each type; left out, those of the declustered samples.</summary>
    public IReadOnlyDictionary<string, double>? Proportions { get; init; }

    /// <summary>Shares that vary in space, as a variable P_name for each type.</summary>
    public BlockModel? ProportionModel { get; init; }

    /// <summary>Makes the shares a smooth trend of the samples within this distance: one for all axes, or one for each.</summary>
    public IReadOnlyList<double>? TrendRadius { get; init; }

    /// <summary>The samples give the tree, the shares and the variograms, but are not honoured.</summary>
    public bool Unconditional { get; init; }

    /// <summary>Gives each realization shares of its own, as far from the others as the samples leave possible.</summary>
    public bool ParameterUncertainty { get; init; }
}
