using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Summarises each cell over the realizations, as one block model.</summary>
/// <remarks>
/// <para>Its variables are Mean, Variance, one for each quantile (P10, P50, P90), and for each threshold the share of
/// realizations at or above it (Above300). Quantiles are exact; values past 512 MB wait in a temporary file.</para>
/// <para>For rock types they are the probability P_name of each, the most likely type under the variable's own name, and Entropy.</para>
/// </remarks>
/// <example>
/// <code>
/// Invoke-SgSim -Grid (New-GridDefinition 20, 20) -Variogram '0.1 Nug + 0.9 Sph(10)' -Count 50 |
///     Get-RealizationSummary -Threshold 1 | Expand-BlockModel | Select-Object -First 3
/// </code>
/// The uncertainty of the first three cells.
/// </example>
[Cmdlet(VerbsCommon.Get, "RealizationSummary")]
[OutputType(typeof(BlockModel))]
public sealed class GetRealizationSummaryCommand : BlockModelCommand
{
    private RealizationSummary? summary;

    /// <summary>The variable to summarise; default the first.</summary>
    [Parameter(Position = 0)]
    public string? Property { get; set; }

    /// <summary>Probabilities from 0 to 1; default 0.1, 0.5 and 0.9.</summary>
    [Parameter]
    public double[]? Quantile { get; set; }

    /// <summary>Grades whose probability of being reached is wanted.</summary>
    [Parameter]
    public double[]? Threshold { get; set; }

    private protected override void Begin() => summary = new(Quantile, Threshold, Property);

    private protected override void Process(BlockModel model) => summary!.Add(model, Context);

    private protected override void Complete() => WriteObject(summary!.Finish(Context));

    private protected override void Release() => summary?.Dispose();
}
