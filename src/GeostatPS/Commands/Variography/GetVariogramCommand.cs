using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Variography;

/// <summary>Measures the experimental variogram of samples or of block models.</summary>
/// <remarks>
/// <para>Emits one object for each lag that has pairs. Lag k is centred on k times -LagSize, and lag 0 holds the pairs closer
/// than the lag tolerance. Each pair counts once. Directions, tolerances and bandwidths are GSLIB's; each of them, and each
/// lag setting, takes one value for all directions or one for each.</para>
/// <para>What is left out is chosen from the spacing of the data, and -Verbose states it. Drillhole samples with no direction
/// and no -LagSize are measured horizontally and vertically, each with its own lags.</para>
/// <para>Several properties give their direct and cross variograms. Each block model gives its own lags, marked with its Index.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Get-Variogram V -Azimuth 160, 70 -LagSize 10 -LagCount 8</code>
/// Measures V along and across its direction of greatest continuity.
/// </example>
/// <example>
/// <code>Import-GeostatData -Example Jura | Get-Variogram Co, Ni -Measure Correlogram -LagSize 0.25 -LagCount 4</code>
/// Gives the correlograms of cobalt and nickel, and their cross correlogram.
/// </example>
[Cmdlet(VerbsCommon.Get, "Variogram")]
[OutputType(typeof(VariogramLag))]
public sealed class GetVariogramCommand : SampleOrModelCommand
{
    /// <summary>The distance between lags. Left out, a whole number of sample spacings.</summary>
    [Parameter]
    public double[] LagSize { get; set; } = [];

    /// <summary>The number of the last lag. Left out, the lags reach a third of the way across the data.</summary>
    [Parameter]
    public int[] LagCount { get; set; } = [];

    /// <summary>How far a pair's distance may be from the centre of its lag; default half of -LagSize.</summary>
    [Parameter]
    public double[] LagTolerance { get; set; } = [];

    /// <summary>Directions in degrees clockwise from north. Left out, every azimuth counts.</summary>
    [Parameter]
    public double[] Azimuth { get; set; } = [];

    /// <summary>Degrees by which a pair may turn from the azimuth, to each side; default 22.5.</summary>
    [Parameter]
    public double[] AzimuthTolerance { get; set; } = [];

    /// <summary>The most that a pair may stray sideways from the azimuth; default no limit.</summary>
    [Parameter]
    [Alias("HorizontalBandwidth")]
    public double[] Bandwidth { get; set; } = [];

    /// <summary>Degrees above the horizontal, so negative is down; default 0 with -Azimuth. By itself, 0 is every horizontal direction and -90 the vertical.</summary>
    [Parameter]
    public double[] Dip { get; set; } = [];

    /// <summary>Degrees by which a pair may turn from the dip, to each side; default 22.5.</summary>
    [Parameter]
    public double[] DipTolerance { get; set; } = [];

    /// <summary>The most that a pair may stray above or below the dip line. Default no limit, but for drillholes without -DipTolerance, about half a sample.</summary>
    [Parameter]
    public double[] VerticalBandwidth { get; set; } = [];

    /// <summary>Semivariogram (the default), Cross, Covariance, Correlogram, GeneralRelative, PairwiseRelative, Logarithmic or Madogram.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public VariogramMeasure[] Measure { get; set; } = [VariogramMeasure.Semivariogram];

    private VariogramOptions Options => new()
    {
        Measure = Measure,
        Azimuth = Azimuth ?? [],
        Dip = Dip ?? [],
        LagSize = LagSize ?? [],
        LagCount = LagCount ?? [],
        LagTolerance = LagTolerance ?? [],
        AzimuthTolerance = AzimuthTolerance ?? [],
        DipTolerance = DipTolerance ?? [],
        Bandwidth = Bandwidth ?? [],
        VerticalBandwidth = VerticalBandwidth ?? [],
    };

    private protected override void Process(Samples samples) => WriteAll(ExperimentalVariogram.Measure(samples, Options, Context));

    private protected override void Process(BlockModel model, RunContext context) => WriteAll(ExperimentalVariogram.Measure(model, Property, Options, context));
}
