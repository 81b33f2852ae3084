using GeostatPS.Engine.Core;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Gives the distribution of a value at one place, in original units and with the proportional effect.</summary>
/// <remarks>
/// <para>There are three ways to ask. -Transform with -GaussianMean and -GaussianVariance back-transforms a normal distribution,
/// as after kriging normal scores. -Transform with -Mean and -KrigingVariance, both in original units, gives the distribution that
/// Invoke-DsSim draws from. -Mean with -LogVariance gives a lognormal.</para>
/// </remarks>
/// <example>
/// <code>
/// $null = Import-GeostatData -Example Walker | ConvertTo-NormalScore V -TransformVariable fit
/// 100, 600 | ForEach-Object { Get-ConditionalDistribution -Transform $fit -Mean $_ -KrigingVariance 30000 }
/// </code>
/// Shows that one kriging variance means less uncertainty at a low estimate than at a high one.
/// </example>
/// <example>
/// <code>(Get-ConditionalDistribution -Mean 2 -LogVariance 0.5).Quantile(0.95)</code>
/// Gives the 95th percentile of a lognormal with mean 2.
/// </example>
[Cmdlet(VerbsCommon.Get, "ConditionalDistribution")]
[OutputType(typeof(ConditionalDistribution))]
public sealed class GetConditionalDistributionCommand : GeostatCommand
{
    /// <summary>The histogram: a fit from ConvertTo-NormalScore, or the path of a saved one.</summary>
    [Parameter]
    [ModelInput]
    public NormalScoreTransform? Transform { get; set; }

    /// <summary>The conditional mean of the normal score.</summary>
    [Parameter]
    public double? GaussianMean { get; set; }

    /// <summary>The conditional variance of the normal score.</summary>
    [Parameter]
    public double? GaussianVariance { get; set; }

    /// <summary>The conditional mean in original units: the kriging estimate.</summary>
    [Parameter]
    public double? Mean { get; set; }

    /// <summary>The kriging variance in original units, from a variogram whose sill is the histogram's variance.</summary>
    [Parameter]
    public double? KrigingVariance { get; set; }

    /// <summary>The conditional variance of the natural logarithm.</summary>
    [Parameter]
    public double? LogVariance { get; set; }

    /// <summary>With -KrigingVariance: Proportional (the default), Homoscedastic or Lognormal, as in Invoke-DsSim.</summary>
    [Parameter]
    public LocalDistribution Distribution { get; set; }

    private protected override void Finish()
    {
        if (KrigingVariance is null) RefuseWith("without -KrigingVariance", nameof(Distribution));
        WriteObject((Transform, GaussianMean, GaussianVariance, Mean, KrigingVariance, LogVariance) switch
        {
            ({ } transform, { } mean, { } variance, null, null, null) => ConditionalDistribution.FromGaussian(transform, mean, variance),
            ({ } transform, null, null, { } mean, { } variance, null) => ConditionalDistribution.FromKriging(transform, mean, variance, Distribution, Context),
            (null, null, null, { } mean, null, { } variance) => ConditionalDistribution.Lognormal(mean, variance),
            _ => throw GeostatException.Of("ConflictingParameters",
                $"Give -Transform, -GaussianMean and -GaussianVariance; or -Transform, -Mean and -KrigingVariance; or -Mean and -LogVariance."),
        });
    }
}
