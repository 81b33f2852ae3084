using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Data;

namespace GeostatPS.Commands.Copulas;

/// <summary>Compares a fitted copula's joint distribution with a reference, bin by bin.</summary>
/// <remarks>
/// <para>The range of each of two properties is cut into bins, and the joint CDFs are compared at the upper corner of each.
/// The reference is a set of samples, or a bivariate Gaussian or lognormal distribution. Its margins are taken as known, so the
/// errors are those of the copula alone, unless -FittedMargin is given. Export-GeostatPlot maps the errors.</para>
/// <para>Lists take one number for both properties, or one for each. Parameters of the reference that are left out come from the
/// fitted samples. Against its own samples an empirical copula has no error, so give it a larger set with -Sample.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Jura | New-CopulaFit Co, Ni | Compare-Copula -Sample (Import-GeostatData -Example JuraValidation)</code>
/// Tests a fit against samples that it has not seen.
/// </example>
/// <example>
/// <code>
/// New-Copula Gaussian 0.7 | Get-CopulaSample -Count 100 | New-CopulaFit U1, U2 -Family Clayton |
///     Compare-Copula -Reference Gaussian -Mean 0 -StandardDeviation 1 -Correlation 0.7 -BinCount 50
/// </code>
/// Measures how far a Clayton copula is from the Gaussian one that made its samples.
/// </example>
[Cmdlet(VerbsData.Compare, "Copula")]
[OutputType(typeof(CopulaComparison))]
public sealed class CompareCopulaCommand : ParallelCommand
{
    /// <summary>A fit from New-CopulaFit, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Copula")]
    [ModelInput]
    public CopulaFit Fit { get; set; } = null!;

    /// <summary>What to compare with; default Sample.</summary>
    [Parameter]
    public CopulaReference Reference { get; set; }

    /// <summary>The two properties to compare, when the fit has more.</summary>
    [Parameter]
    public string[]? Property { get; set; }

    /// <summary>The rows of a Sample reference; default the samples that were fitted, with their weights.</summary>
    [Parameter]
    public PSObject[]? Sample { get; set; }

    /// <summary>Numbers or words in the -Sample rows that mean "not measured", such as -9.</summary>
    [Parameter]
    public string[] MissingValue { get; set; } = [];

    /// <summary>The means of a Gaussian reference, or of the logarithms of a lognormal one.</summary>
    [Parameter]
    public double[]? Mean { get; set; }

    /// <summary>The standard deviations of a Gaussian reference, or of the logarithms of a lognormal one.</summary>
    [Parameter]
    public double[]? StandardDeviation { get; set; }

    /// <summary>The correlation of a Gaussian reference, or of the logarithms of a lognormal one.</summary>
    [Parameter]
    public double? Correlation { get; set; }

    /// <summary>Where the bins start; default the least sample, or three standard deviations below the mean.</summary>
    [Parameter]
    public double[]? Minimum { get; set; }

    /// <summary>Where the bins end; default the greatest sample, or three standard deviations above the mean.</summary>
    [Parameter]
    public double[]? Maximum { get; set; }

    /// <summary>The bins along each property; default 100.</summary>
    [Parameter]
    public int BinCount { get; set; } = 100;

    /// <summary>Estimates with the fit's own margins, so that their errors count too.</summary>
    [Parameter]
    public SwitchParameter FittedMargin { get; set; }

    private protected override void Receive()
    {
        if (Reference == CopulaReference.Sample) RefuseWith("with -Reference Sample", nameof(Mean), nameof(StandardDeviation), nameof(Correlation));
        else RefuseWith($"with -Reference {Reference}", nameof(Sample));
        if (Sample is null) RefuseWith("without -Sample", nameof(MissingValue));
        var columns = new SampleColumns(Property ?? Fit.Property) { CoordinateUse = CoordinateUse.None, Format = new() { MissingValues = MissingValue } };
        var test = new BinTest
        {
            Reference = Reference,
            Properties = Property,
            Samples = Sample is null ? null : columns.Read(new RowTable([.. Sample.SelectMany(RowTable.Unroll)], Context).Table, Context),
            Mean = Mean,
            StandardDeviation = StandardDeviation,
            Correlation = Correlation,
            Minimum = Minimum,
            Maximum = Maximum,
            BinCount = BinCount,
            FittedMargins = FittedMargin,
        };
        WriteObject(test.Compare(Fit, Context));
    }
}
