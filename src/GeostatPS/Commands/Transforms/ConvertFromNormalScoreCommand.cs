using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Turns normal scores in rows or block models back into original units.</summary>
/// <remarks>
/// <para>The result has the property's original name. Rows keep their score columns; in a block model the values replace the
/// scores. A sample's own score gives its value back exactly. Beyond the samples, the tails chosen in ConvertTo-NormalScore apply.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | ConvertTo-NormalScore V -TransformVariable fit |
///     ConvertFrom-NormalScore -TransformVariable fit | Select-Object -First 3
/// </code>
/// Goes to normal scores and back in one pipeline.
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "NormalScore")]
[OutputType(typeof(PSObject), typeof(BlockModel))]
public sealed class ConvertFromNormalScoreCommand : InverseTransformCommand<NormalScoreTransform>
{
    private protected override IReadOnlyList<string> TransformedNames => [.. Transforms.Select(transform => transform.ScoreName)];

    private protected override IReadOnlyList<string> OriginalNames => [.. Transforms.Select(transform => transform.Property)];

    private protected override double[][] Restore(double[][] columns) =>
        [.. Transforms.Zip(columns, (transform, scores) => NormalScores.Restore(transform, scores, Context))];
}
