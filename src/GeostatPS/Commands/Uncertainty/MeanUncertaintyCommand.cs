using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>A cmdlet that gives the distribution of each property's global mean.</summary>
public abstract class MeanUncertaintyCommand : SpatialSampleCommand
{
    private protected MeanUncertaintyCommand()
    {
    }

    /// <summary>The seed of the random numbers; default 69069.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    private protected override SampleColumns Columns => base.Columns with { KeepPartial = true };

    /// <summary>The cmdlet's -Variogram, whose meaning differs from method to method.</summary>
    private protected abstract VariogramModel[]? Variograms { get; }

    private protected abstract IEnumerable<MeanUncertainty> Estimate(Samples samples, VariogramModel? variogram);

    private protected sealed override void Process(Samples samples)
    {
        if (Variograms is not null && Variograms.Length != Property.Length)
        {
            throw Require.Invalid($"There are {Variograms.Length} variograms for {Property.Length} properties. Give one for each.");
        }

        for (int i = 0; i < samples.Names.Count; i++)
        {
            var only = samples.Only(i);
            if (only.Count < samples.Count) Context.Warn($"Skipped {samples.Count - only.Count:N0} rows that lack a value of {only.Names[0]}.");
            WriteAll(Estimate(only, Variograms?[i]));
        }
    }
}
