using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Maps several properties to a multivariate Gaussian distribution, as columns name_MSNT.</summary>
/// <remarks>
/// <para>Normal scores make each property Gaussian, and leave curves, fans and bounds between them. The multivariate standard
/// normal transform removes those too: it moves the samples to an even Gaussian sample, as little as it can.
/// ConvertFrom-Msnt puts them back into realizations, and Invoke-SgSim -Msnt takes all three steps.</para>
/// <para>The fit reports its Distortion, and in Structure how much of each property's correlation between nearest samples is
/// left; a warning says when that is poor. A row with only some of the properties gets the scores that they need.</para>
/// </remarks>
/// <example>
/// <code>
/// $scores = Import-GeostatData -Example Jura | Invoke-Msnt Co, Cr, Ni -TransformVariable fit
/// $fit.Structure
/// </code>
/// Transforms three metals together, and shows how much spatial structure each score kept.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Msnt")]
[OutputType(typeof(PSObject))]
public sealed class InvokeMsntCommand : JointTransformCommand<MsntTransform>
{
    /// <summary>One to three coordinate columns, for breaking ties and measuring spatial structure. Left out, they are found by their usual names, if the rows have them.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>A column of declustering weights. Each sample gets a share of the Gaussian in proportion to its weight.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>Smooth (the default) adds no noise, so blocks keep their variance. The others pair samples with points: Assignment has low distortion, Transport moves the scores least, and Anneal is Barnett and Deutsch's method.</summary>
    [Parameter]
    public MsntMethod Method { get; set; } = MsntMethod.Smooth;

    /// <summary>A property that keeps its own normal score, while the others are mapped given it. Name the one that the cutoff acts on.</summary>
    [Parameter]
    public string? Primary { get; set; }

    /// <summary>For Anneal, how many nearest samples count in each one's distortion. The default, 0, is all, which is both faster and better.</summary>
    [Parameter]
    public int Neighbor { get; set; }

    /// <summary>Makes the scores uncorrelated. By default they have the correlations of the normal scores.</summary>
    [Parameter]
    public SwitchParameter Uncorrelated { get; set; }

    /// <summary>For all but Anneal, the most samples in one exact assignment; default 256. With 0 all are solved at once, which is far slower.</summary>
    [Parameter]
    public int BlockSize { get; set; } = MsntOptions.DefaultBlockSize;

    /// <summary>The seed of the Gaussian target and of the search.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    private protected override SampleColumns Columns =>
        Transform is null ? base.Columns with { Weight = Weight, Coordinates = Coordinate, CoordinateUse = CoordinateUse.Optional } : base.Columns;

    private protected override string[] FitParameters =>
        [nameof(Coordinate), nameof(Weight), nameof(Method), nameof(Primary), nameof(Neighbor), nameof(Uncorrelated), nameof(BlockSize), nameof(Seed)];

    private protected override void Begin()
    {
        base.Begin();
        RefuseWith($"with -Method {Method}", Method == MsntMethod.Anneal ? nameof(BlockSize) : nameof(Neighbor));
    }

    private protected override (MsntTransform, double[][]) Fit(Samples samples) =>
        Msnt.Fit(samples, new() { Method = Method, Primary = Primary, Neighbors = Neighbor, Uncorrelated = Uncorrelated, BlockSize = BlockSize, Seed = Seed }, Context);
}
