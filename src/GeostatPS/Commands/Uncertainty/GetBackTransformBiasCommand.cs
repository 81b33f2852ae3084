using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>Gives the distribution of the global mean in original units, and the bias that too much Gaussian variance causes.</summary>
/// <remarks>
/// <para>The histogram is a fitted normal score transform, or a lognormal with -Mean and -Variance. The more skewed it is, the more
/// an inflated variance raises the mean. Emits one object for each inflation.</para>
/// <para>With -Grid and -Variogram, the mean and the variance of unconditional realizations fluctuate as Get-ErgodicFluctuation
/// says, and the result has the spread of the global mean. Without them the domain is infinite, and there is no spread.</para>
/// </remarks>
/// <example>
/// <code>Get-BackTransformBias -Mean 1 -Variance 4 -VarianceInflation 0.05</code>
/// For this lognormal, 5% too much Gaussian variance raises the mean by 4.1%.
/// </example>
/// <example>
/// <code>
/// $null = Import-GeostatData -Example Walker | ConvertTo-NormalScore U -TransformVariable fit
/// Get-BackTransformBias -Transform $fit -VarianceInflation 0, 0.2 -Grid (New-GridDefinition 26, 30 -Size 10) -Variogram '1 Sph(50)'
/// </code>
/// The spread of the mean of Walker Lake U, with the right variance and with 20% too much.
/// </example>
[Cmdlet(VerbsCommon.Get, "BackTransformBias")]
[OutputType(typeof(BackTransformBias))]
public sealed class GetBackTransformBiasCommand : ParallelCommand
{
    /// <summary>The histogram, as a fit from ConvertTo-NormalScore or the path of a saved one.</summary>
    [Parameter(Position = 0)]
    [ModelInput]
    public NormalScoreTransform? Transform { get; set; }

    /// <summary>The mean of a lognormal histogram, in original units.</summary>
    [Parameter]
    public double? Mean { get; set; }

    /// <summary>The variance of a lognormal histogram, in original units.</summary>
    [Parameter]
    public double? Variance { get; set; }

    /// <summary>The fraction by which the Gaussian variance within realizations is too high, such as 0.05; default 0.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[] VarianceInflation { get; set; } = [0];

    /// <summary>The domain, from New-GridDefinition, or the path of a saved one. Left out, it is infinite.</summary>
    [Parameter]
    [ModelInput]
    public CellLayout? Grid { get; set; }

    /// <summary>The variogram of the normal scores: a model, its text, or the path of a saved one.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel? Variogram { get; set; }

    private protected override void Finish()
    {
        if (Transform is not null) RefuseWith("with -Transform", nameof(Mean), nameof(Variance));
        else if (Mean is null || Variance is null) throw Require.Invalid($"Give the histogram: -Transform, or both -Mean and -Variance of a lognormal.");
        if (Grid is null != Variogram is null) throw Require.Invalid($"Give both -Grid and -Variogram for a finite domain, or neither for an infinite one.");

        var domain = Grid is null ? null : ErgodicFluctuation.Exact(Grid, ScoreVariogram.Standardized(Variogram!, Context), Context);
        WriteAll(VarianceInflation.Select(inflation => Transform is null
            ? BackTransformBias.OfLognormal(Mean!.Value, Variance!.Value, inflation, domain, Context)
            : BackTransformBias.Of(Transform, inflation, domain, Context)));
    }
}
