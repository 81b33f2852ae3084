using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Adds the log-ratios of the parts of a composition, as columns name_LR.</summary>
/// <remarks>
/// <para>Whatever is estimated or simulated from log-ratios comes back as parts that are not negative and keep within the total.
/// What the properties leave of the total is one more part, the filler. If they fill it in every row, to within 0.2% of it,
/// there is no filler, and the last property gets no column.</para>
/// <para>A zero has no logarithm, so it counts as half its property's least positive value, or as -ZeroValue, with a warning.
/// ConvertFrom-LogRatio turns such small values back into zeros. Rows with only some of the parts are kept, with null log-ratios.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Jura | ConvertTo-LogRatio Cu, Pb, Zn -Total 1e6 -TransformVariable ratios |
///     Select-Object Cu, Cu_LR -First 3
/// </code>
/// Takes three metals in parts per million over the rest of the soil.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "LogRatio")]
[OutputType(typeof(PSObject))]
public sealed class ConvertToLogRatioCommand : JointTransformCommand<LogRatioTransform>
{
    /// <summary>The whole that the parts are of: 100 (the default) for per cent, 1 for fractions, 1e6 for parts per million.</summary>
    [Parameter]
    public double Total { get; set; } = 100;

    /// <summary>Additive (the default) takes each part over the last; Isometric takes each against the geometric mean of those after it.</summary>
    [Parameter]
    public LogRatioMethod Method { get; set; }

    /// <summary>What a zero counts as, such as half the detection limit: one value, or one for each property.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? ZeroValue { get; set; }

    private protected override string[] FitParameters => [nameof(Total), nameof(Method), nameof(ZeroValue)];

    private protected override (LogRatioTransform, double[][]) Fit(Samples samples) =>
        LogRatios.Fit(samples, new() { Total = Total, Method = Method, ZeroValues = ZeroValue }, Context);
}
