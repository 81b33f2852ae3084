using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Variography;

/// <summary>Fits a variogram model to samples, or to the lags that Get-Variogram gives.</summary>
/// <remarks>
/// <para>With -Property the rows are samples, and the fit is by likelihood: a nugget, up to three structures, their ranges and three
/// angles, as far as the samples support them. The holes may run any way. Pipe the result to Export-GeostatPlot to see it over the
/// lags along its axes. Kriging and the simulators fit this way when they get no variogram.</para>
/// <para>A fit to lags is by least squares with weights of pairs over squared distance. It finds as much anisotropy as the directions
/// can tell: one direction gives one range; two azimuths are taken as the axes; three or more also give the azimuth; a
/// vertical direction adds its own range. Dipping directions are taken as the axes, as far as they can be, and six or more in general
/// position settle all three angles. Nested structures share their angles.</para>
/// <para>Lags may also be rows with Distance and Value, and if known Pairs, Azimuth and Dip. Covariances and correlograms are
/// turned over into variograms. The lags of several realizations are averaged.</para>
/// <para>Direct and cross variograms together give a linear model of coregionalization, for Invoke-DsCosim. It is always valid.
/// -Sill and -Nugget then apply to each direct variogram.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | ConvertTo-NormalScore V | New-VariogramFit -Property V_NS</code>
/// Finds the axes, the structures and their ranges from the samples.
/// </example>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | ConvertTo-NormalScore V |
///     Get-Variogram V_NS -Azimuth 160, 70 | New-VariogramFit -Sill 1
/// </code>
/// Fits the normal scores of V with a sill of 1, as Invoke-SgSim needs.
/// </example>
/// <example>
/// <code>Import-GeostatData -Example Jura | Get-Variogram Co, Ni | New-VariogramFit</code>
/// Fits the variograms of cobalt and nickel, and their cross variogram, with shared structures.
/// </example>
[Cmdlet(VerbsCommon.New, "VariogramFit")]
[OutputType(typeof(VariogramModel), typeof(CoregionalizationModel))]
public sealed class NewVariogramFitCommand : RowCommand
{
    /// <summary>The column of the samples to fit by likelihood. Left out, the rows are lags.</summary>
    [Parameter(Position = 0)]
    public string? Property { get; set; }

    /// <summary>With -Property, one to three coordinate columns. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>With -Property, a column of declustering weights, for the mean and the variance.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The total sill, nugget included; 1 for normal scores. Left out, it is fitted.</summary>
    [Parameter]
    public double? Sill { get; set; }

    /// <summary>The nugget; 0 for none. Left out, it is fitted.</summary>
    [Parameter]
    public double? Nugget { get; set; }

    /// <summary>Up to four nested structures, shortest first; a nugget is always included. Left out, up to three Sph for samples, and for lags the best of Sph, Exp and Sph + Sph.</summary>
    [Parameter]
    [ValidateSet("Nug", "Sph", "Exp", "Gau", "Cub", "Hol", "Pow", "Nugget", "Spherical", "Exponential", "Gaussian", "Cubic", "HoleEffect", "Power")]
    public string[]? Structure { get; set; }

    private VariogramFitOptions Options => new()
    {
        Sill = Sill,
        Nugget = Nugget,
        Structures = Structure?.SelectMany(name => Enum.GetValues<StructureType>().Where(type => type.ToString().StartsWith(name, StringComparison.OrdinalIgnoreCase))).ToArray(),
    };

    private protected override void Process(RowTable rows)
    {
        if (Property is not null)
        {
            SampleColumns columns = new([Property]) { Coordinates = Coordinate, Weight = Weight, Format = Format };
            WriteObject(VariogramFit.Fit(columns.Read(rows.Table, Context), Options, Context));
            return;
        }

        RefuseWith("without -Property", nameof(Coordinate), nameof(Weight));
        var lags = LagRows.Read(rows.Table, Format);
        WriteObject(lags.Any(lag => lag.IsCross) && !lags.All(lag => lag.IsCross) ? CoregionalizationFit.Fit(lags, Options, Context) : VariogramFit.Fit(lags, Options, Context));
    }
}
