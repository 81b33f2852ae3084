using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Gives the count, mean and standard deviation in windows that move over samples or a block model.</summary>
/// <remarks>
/// <para>Emits one object for each window with enough values, x fastest. Windows start at the least coordinates of the samples,
/// or at the corner of a grid and along its axes, and hold their lower edges. The standard deviation divides by the count.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Measure-MovingWindow V -Size 100 -Step 50</code>
/// Shows how V changes from place to place, in windows that overlap by half.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "MovingWindow")]
[OutputType(typeof(WindowStatistics))]
public sealed class MeasureMovingWindowCommand : WindowCommand
{
    private protected override void Process(Samples property, MovingWindows windows, int index, RunContext context) =>
        WriteAll(windows.Measure(property.Names[0], property.Values[0], index, context));
}
