using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>Gives the uncertainty in the global mean from the uncertainty of a fitted trend.</summary>
/// <remarks>
/// <para>Fits a trend by least squares, draws sets of correlated coefficients, and averages each drawn trend over the domain
/// (Villalba and Deutsch). The uncertainty grows as the domain reaches beyond the data. Mean, StandardDeviation, P10 and P90
/// are exact; Means and SimulatedStandardDeviation come from the draws. Emits one object for each grid.</para>
/// <para>Plain least squares takes the residuals to be independent, which understates the uncertainty of drillhole data.
/// Give their -Variogram to use generalised least squares, which also allows for clustered samples.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Get-TrendMeanUncertainty V -Variogram '0.25 Nug + 0.75 Sph(50, 25; 160)'</code>
/// A linear trend with correlated residuals, over the box around the samples.
/// </example>
/// <example>
/// <code>
/// $rows = 1..40 | ForEach-Object { [pscustomobject] @{ X = 2.5 * $_; Au = 2 + [Math]::Sin($_ / 4) + $_ % 3 / 5 } }
/// $rows | Get-TrendMeanUncertainty Au -Term { [Math]::Sin($x / 10) } -Grid (New-GridDefinition 100), (New-GridDefinition 120)
/// </code>
/// A constant and a term of your own, over two domains.
/// </example>
[Cmdlet(VerbsCommon.Get, "TrendMeanUncertainty")]
[OutputType(typeof(TrendMeanUncertainty))]
public sealed class GetTrendMeanUncertaintyCommand : MeanUncertaintyCommand
{
    /// <summary>One or more domains, from New-GridDefinition; masks count. Left out, the box around the samples and half their spacing.</summary>
    [Parameter]
    [ModelInput]
    [ValidateNotNullOrEmpty]
    public CellLayout[]? Grid { get; set; }

    /// <summary>The polynomial: Constant, Linear or Quadratic. The default is Linear, or Constant with -Term.</summary>
    [Parameter]
    public TrendKind Trend { get; set; } = TrendKind.Linear;

    /// <summary>Fits the exponential of the terms, which stays above zero. Use it for skewed grades. The spread and the quantiles then come from the draws.</summary>
    [Parameter]
    public SwitchParameter Positive { get; set; }

    /// <summary>Terms to fit beside the polynomial, as script blocks of $x, $y and $z. A constant is always fitted.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public ScriptBlock[]? Term { get; set; }

    /// <summary>The variogram of the residuals, one for each property. Only its shape counts; the sill is fitted.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>How many sets of coefficients to draw; default 1,000.</summary>
    [Parameter]
    public int Count { get; set; } = MeanUncertainty.DefaultCount;

    private protected override SampleColumns Columns => base.Columns with { Dimension = Grid?.Max(grid => grid.Dimension) ?? 3 };

    private protected override VariogramModel[]? Variograms => Variogram;

    private protected override IEnumerable<MeanUncertainty> Estimate(Samples samples, VariogramModel? variogram) => TrendMeanUncertainty.Estimate(samples, Grid, new()
    {
        Trend = Term is null || IsBound(nameof(Trend)) ? Trend : TrendKind.Constant,
        Terms = [.. (Term ?? []).Select(script => ScriptTerm.From(script, samples.Dimension, Context))],
        Positive = Positive,
        Variogram = variogram,
        Count = Count,
        Seed = Seed,
    }, Context);
}
