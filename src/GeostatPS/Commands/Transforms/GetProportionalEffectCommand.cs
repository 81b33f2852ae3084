using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Measures how local variability follows the local mean, before and after a normal score transform.</summary>
/// <remarks>
/// <para>Emits one object for each property, with the correlation between the means and standard deviations of moving windows,
/// the line fitted to them, and the windows. A strong correlation that normal scores remove comes from a skewed histogram, and
/// Gaussian simulation handles it. One that remains hints at mixed domains.</para>
/// </remarks>
/// <example>
/// <code>
/// $effect = Import-GeostatData -Example Walker | Get-ProportionalEffect V -Size 40
/// $effect | Export-GeostatPlot -Path effect.svg
/// </code>
/// Fits the relation for V, and plots it beside that of the normal scores.
/// </example>
[Cmdlet(VerbsCommon.Get, "ProportionalEffect")]
[OutputType(typeof(ProportionalEffect))]
public sealed class GetProportionalEffectCommand : WindowCommand
{
    private protected override void Process(Samples property, MovingWindows windows, int index, RunContext context) =>
        WriteObject(new ProportionalEffect(property, windows, index, context));
}
