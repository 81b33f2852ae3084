using GeostatPS.Engine.Data;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Kriging;

/// <summary>Estimates points or blocks by kriging, or cross-validates the samples.</summary>
/// <remarks>
/// <para>A grid gives one block model with Estimate and Variance. -Target gives copies of its rows with those columns, and
/// -CrossValidate copies of the samples' rows, with Error as well: the estimate less the sample. A target with no sample in reach is
/// missing, and a warning counts them. Samples that share a location are merged, with a warning.</para>
/// <para>The kriging variance depends on locations alone, so for skewed grades it is too wide in lean ground and too narrow in rich.
/// -ProportionalEffect adds LocalVariance, P10 and P90, which follow the grade.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker |
///     Invoke-Kriging V -Variogram '22000 Nug + 70000 Sph(50, 25; 160)' -Grid (New-GridDefinition 26, 30 -Size 10) -Discretization 4
/// </code>
/// Ordinary kriging of 10 by 10 blocks.
/// </example>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Invoke-Kriging V -Weight Weight -CrossValidate -ProportionalEffect Gaussian | Select-Object V, Estimate, P10, P90 -First 5
/// </code>
/// Estimates each sample from the others, with an 80% interval. The variogram is fitted.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Kriging")]
[OutputType(typeof(BlockModel), typeof(PSObject))]
public sealed class InvokeKrigingCommand : TargetCommand
{
    /// <summary>The variogram of points in original units: a model, its text, or the path of a saved one. Left out, it is fitted.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel? Variogram { get; set; }

    /// <summary>Estimates each sample from the others, in place of a grid or targets; with -Hole, from the other holes.</summary>
    [Parameter]
    public SwitchParameter CrossValidate { get; set; }

    /// <summary>Ordinary (the default), Simple, or Universal, which has a linear trend in the coordinates.</summary>
    [Parameter]
    public KrigingType Kriging { get; set; } = KrigingType.Ordinary;

    /// <summary>The mean, for simple kriging; default that of the samples.</summary>
    [Parameter]
    public double? Mean { get; set; }

    /// <summary>How many of the nearest samples inform each target, as the variogram measures nearness. 0 is all of them. Left out, it is 24, from at least four holes.</summary>
    [Parameter]
    public int Neighbor { get; set; } = KrigingOptions.DefaultNeighbors;

    /// <summary>The column that names each sample's hole. Left out, holes are found from the locations.</summary>
    [Parameter]
    public string? Hole { get; set; }

    /// <summary>The most neighbours from one hole.</summary>
    [Parameter]
    public int? MaxPerHole { get; set; }

    /// <summary>The most neighbours from one octant of the search ellipsoid; in plan, from one quadrant.</summary>
    [Parameter]
    public int? MaxPerOctant { get; set; }

    /// <summary>The search radius along the variogram's major axis, or one for each of its axes; default no limit.</summary>
    [Parameter]
    public double[]? SearchRadius { get; set; }

    /// <summary>The points along each axis of a block. On a grid it asks for the cells' averages in place of their centres; samples and targets with a size have 4 without it.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public int[]? Discretization { get; set; }

    /// <summary>Columns with the size of each sample: one for all axes, or one for each. Give 0 for samples on the variogram's own support; larger ones lose the nugget. They also give the size of -Target rows that have them.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Support { get; set; }

    /// <summary>Adds LocalVariance, P10 and P90 from a model of the proportional effect: Gaussian (recommended), Lognormal or MovingWindow.</summary>
    [Parameter]
    public ProportionalEffectModel? ProportionalEffect { get; set; }

    /// <summary>A column of declustering weights, for the mean of simple kriging and the histogram of -ProportionalEffect.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The histogram for -ProportionalEffect: a fit from ConvertTo-NormalScore. Left out, it is that of the samples.</summary>
    [Parameter]
    [ModelInput]
    public NormalScoreTransform? Transform { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight };

    private protected override void Begin()
    {
        RequireOneProperty();
        bool histogram = ProportionalEffect is ProportionalEffectModel.Gaussian or ProportionalEffectModel.Lognormal;
        if (CrossValidate) RefuseWith("with -CrossValidate", nameof(Grid), nameof(Target), nameof(TargetSize));
        if (!histogram) RefuseWith("without -ProportionalEffect Gaussian or Lognormal", nameof(Transform));
        if (!(histogram && Transform is null) && !(Kriging == KrigingType.Simple && Mean is null)) RefuseWith("unless the samples give a mean or a histogram", nameof(Weight));
    }

    private protected override void Process(Samples samples)
    {
        KrigingOptions options = new()
        {
            Variogram = Variogram,
            Type = Kriging,
            Mean = Mean,
            GivenNeighbors = IsBound(nameof(Neighbor)) ? Neighbor : null,
            Holes = Hole is null ? null : HoleNumbers.Read(Rows.Table, Hole, samples),
            MaxPerHole = MaxPerHole,
            MaxPerOctant = MaxPerOctant,
            SearchRadius = SearchRadius,
            Discretization = Discretization,
            Support = ReadSupport(Support, samples),
            ProportionalEffect = ProportionalEffect,
            Transform = Transform,
        };
        var result = CrossValidate ? Kriger.CrossValidate(samples, options, Context) : Kriger.Estimate(samples, Layout, options, Context);
        if (CrossValidate) WriteRows(samples, result.Property, result.Variables);
        else if (Grid is null) WriteAll(TargetRows.With(result.Property, result.Variables));
        else WriteObject(result);
    }
}
