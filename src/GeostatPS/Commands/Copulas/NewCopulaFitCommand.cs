using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Data;

namespace GeostatPS.Commands.Copulas;

/// <summary>Fits copulas to two or more columns, and selects the best.</summary>
/// <remarks>
/// <para>Emits the best copula, with the scores of every candidate in Candidates. It keeps the samples' margins, so JointCdf and
/// Get-CopulaSample work in original units. Equal values share their average rank. A fit that ends on a bound of its parameters
/// has AtBound set, and gives a warning if it is the one selected.</para>
/// <para>MarshallOlkin and Empirical have no likelihood. MarshallOlkin is fitted by least squares on the CDF, and competes under
/// -Criterion KFunction; Empirical is selected only when it is named alone.</para>
/// </remarks>
/// <example>
/// <code>
/// $fit = Import-GeostatData -Example Jura | New-CopulaFit Co, Ni
/// $fit.Candidates
/// $fit.JointCdf(5, 10)
/// </code>
/// Ranks five families, then gives the chance that cobalt is at most 5 and nickel at most 10.
/// </example>
/// <example>
/// <code>(Import-GeostatData -Example Jura | New-CopulaFit Co, Cr, Ni -Family Vine).Pairs</code>
/// Shows the family that each pair of a vine gets.
/// </example>
[Cmdlet(VerbsCommon.New, "CopulaFit")]
[OutputType(typeof(CopulaFit))]
public sealed class NewCopulaFitCommand : SampleCommand
{
    /// <summary>A column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The candidates; default Gaussian, StudentT, Clayton, Gumbel and Frank, and beyond two properties Vine as well.</summary>
    [Parameter]
    public CopulaFamily[]? Family { get; set; }

    /// <summary>The candidates for each pair of a vine; default Gaussian, StudentT, Clayton, Gumbel and Frank.</summary>
    [Parameter]
    public CopulaFamily[]? PairFamily { get; set; }

    /// <summary>The rotations to try for Clayton, Gumbel and MarshallOlkin pairs; default 0, or 90 and 270 where the dependence is negative.</summary>
    [Parameter]
    public int[]? Rotation { get; set; }

    /// <summary>Cml (default) maximises the likelihood of the ranks; Mle that of the values, with parametric margins; Tau matches Kendall's tau.</summary>
    [Parameter]
    public CopulaMethod Method { get; set; }

    /// <summary>For -Method Mle: one distribution for all the properties, or one for each. Left out, each gets its most likely.</summary>
    [Parameter]
    public MarginFamily[]? Margin { get; set; }

    /// <summary>Selects by the least AIC (default), or by the least sum of squares on Kendall's K function.</summary>
    [Parameter]
    public CopulaCriterion Criterion { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight };

    private protected override void Process(Samples samples) => WriteObject(CopulaFitting.Fit(samples,
        new() { Families = Family, PairFamilies = PairFamily, Rotations = Rotation, Method = Method, Margins = Margin, Criterion = Criterion }, Context));
}
