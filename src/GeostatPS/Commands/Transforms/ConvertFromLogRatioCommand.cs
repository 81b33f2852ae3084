using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Turns log-ratios in rows or block models back into the parts of a composition.</summary>
/// <remarks>
/// <para>The parts are never negative, and their sum never exceeds the total. A property that had zeros comes back as zero where
/// it is nearer to what a zero counted as than to its least positive sample. Rows keep their log-ratio columns; in a block model
/// the parts replace them.</para>
/// </remarks>
/// <example>
/// <code>
/// @{ Ni = 1.5; Fe = 40 } | ConvertTo-LogRatio Ni, Fe -TransformVariable ratios |
///     Select-Object Ni_LR, Fe_LR | ConvertFrom-LogRatio -TransformVariable ratios
/// </code>
/// Goes to log-ratios and back in one pipeline.
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "LogRatio")]
[OutputType(typeof(PSObject), typeof(BlockModel))]
public sealed class ConvertFromLogRatioCommand : JointInverseCommand<LogRatioTransform>;
