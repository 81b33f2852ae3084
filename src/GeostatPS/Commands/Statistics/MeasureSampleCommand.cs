using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Summarises columns of samples, with or without declustering weights.</summary>
/// <remarks>
/// <para>Emits one object for each property. The variance divides by the total weight, as GSLIB's does. For quantiles,
/// each value stands at the middle of its own weight; the Quantile method gives any other.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Measure-Sample V, U</code>
/// Shows the count, mean, spread and range of both Walker Lake variables.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "Sample")]
[OutputType(typeof(SampleStatistics))]
public sealed class MeasureSampleCommand : SampleCommand
{
    /// <summary>A column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight, KeepPartial = true };

    private protected override void Process(Samples samples) => WriteAll(SampleStatistics.Measure(samples));
}
