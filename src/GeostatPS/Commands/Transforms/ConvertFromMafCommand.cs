using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Turns minimum/maximum autocorrelation factors in rows or block models back into the properties that they came from.</summary>
/// <remarks>
/// <para>Rows keep their factor columns; in a block model the properties replace the factors.</para>
/// </remarks>
/// <example>
/// <code>
/// $null = Import-GeostatData -Example Jura | ConvertTo-Maf Co, Ni -Lag 0.25 -TransformVariable maf
/// @{ MAF1 = 0; MAF2 = 0 } | ConvertFrom-Maf -Transform $maf
/// </code>
/// Factors of zero give the means.
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "Maf")]
[OutputType(typeof(PSObject), typeof(BlockModel))]
public sealed class ConvertFromMafCommand : JointInverseCommand<MafTransform>;
