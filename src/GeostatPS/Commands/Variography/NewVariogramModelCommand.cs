using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Variography;

/// <summary>Makes a variogram model from its text form.</summary>
/// <remarks>
/// <para>Terms are joined by '+'. Each is 'sill Nug' or 'sill Shape(ranges; angles)', where the shape is Sph, Exp, Gau,
/// Cub or Hol. Ranges are practical ranges: major, minor, vertical; one that is left out repeats the one before. Angles are
/// GSLIB's azimuth, dip and plunge in degrees; those left out are zero. A negative dip points the major axis down.</para>
/// <para>Hol is sin(pi h)/(pi h), and its range is where it first reaches the sill. The power structure takes its exponent
/// first, as in '2 Pow(1.5)' or '2 Pow(1.5; 100, 50; 30)'; it has no sill, so it serves ordinary and universal kriging only.</para>
/// <para>A linear model of coregionalization names each variogram, as in 'A: ...; B: ...; A x B: ...'. Cross sills may be negative.
/// A model that could give a negative variance is refused, with the structure at fault.</para>
/// </remarks>
/// <example>
/// <code>
/// $model = New-VariogramModel '0.1 Nug + 0.9 Sph(300, 200, 40; 30)'
/// $model.Evaluate(50, 86.6, 0)
/// </code>
/// Gives the semivariance 100 units along the major axis.
/// </example>
/// <example>
/// <code>New-VariogramModel 'Co: 1 Nug + 12 Sph(1.2); Ni: 10 Nug + 60 Sph(1.2); Co x Ni: 0.5 Nug + 21 Sph(1.2)'</code>
/// Makes a coregionalization of two properties, for Invoke-DsCosim.
/// </example>
[Cmdlet(VerbsCommon.New, "VariogramModel")]
[OutputType(typeof(VariogramModel), typeof(CoregionalizationModel))]
public sealed class NewVariogramModelCommand : GeostatCommand
{
    /// <summary>The model as text, with decimal points under every culture.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public string Text { get; set; } = "";

    private protected override void Receive() => WriteObject(CoregionalizationModel.ParseAny(Text));
}
