using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Commands.Transforms;

/// <summary>Adds the standard normal score of each value, as a column name_NS.</summary>
/// <remarks>
/// <para>Each sample gets the score at the middle of its own cumulative weight, as in GSLIB's nscore. Rows without a value
/// are kept, with a null score. Each property is transformed by itself.</para>
/// <para>By default tied values are ordered by the mean of their 12 nearest samples, so that a spike of zeros keeps its
/// spatial pattern and the result does not depend on the order of the rows. Without coordinates, ties share one score.</para>
/// </remarks>
/// <example>
/// <code>
/// $scores = Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     ConvertTo-NormalScore V -Weight Weight -TransformVariable fit
/// $fit.FromScore(0)
/// </code>
/// Transforms V with declustering weights, keeps the fit in $fit, and reads the declustered median from it.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "NormalScore")]
[OutputType(typeof(PSObject))]
public sealed class ConvertToNormalScoreCommand : SpatialSampleCommand
{
    /// <summary>A column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>How equal values are ordered: Spatial (the default), Random, or Average for one shared score.</summary>
    [Parameter]
    public TieBreak Ties { get; set; }

    /// <summary>The least value that the back-transform gives; default the least sample.</summary>
    [Parameter]
    public double? Minimum { get; set; }

    /// <summary>The greatest value that the back-transform gives; default the greatest sample.</summary>
    [Parameter]
    public double? Maximum { get; set; }

    /// <summary>How values go from the least sample down to -Minimum: 'Linear' (the default) or 'Power exponent'.</summary>
    [Parameter]
    public string LowerTail { get; set; } = "Linear";

    /// <summary>How values go on above the greatest sample: 'Linear' (the default) or 'Power exponent' up to -Maximum, or 'Hyperbolic exponent'.</summary>
    [Parameter]
    public string UpperTail { get; set; } = "Linear";

    /// <summary>The seed for ties that nothing else settles.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    /// <summary>An existing fit for each property, to apply instead of fitting.</summary>
    [Parameter]
    [ModelInput]
    public NormalScoreTransform[]? Transform { get; set; }

    /// <summary>The name of a variable to store the fit in; an array of fits for several properties.</summary>
    [Parameter]
    public string? TransformVariable { get; set; }

    private protected override SampleColumns Columns => base.Columns with
    {
        Weight = Weight,
        KeepPartial = true,
        KeepsRows = true,
        CoordinateUse = Transform is null && Ties != TieBreak.Average ? CoordinateUse.Optional : CoordinateUse.None,
    };

    private protected override void Begin()
    {
        if (Transform is null) return;
        RefuseWith("with -Transform", nameof(Weight), nameof(Ties), nameof(Minimum), nameof(Maximum), nameof(LowerTail), nameof(UpperTail));
        if (Transform.Length != Property.Length) throw Require.Invalid($"There are {Transform.Length} transforms for {Property.Length} properties. Give one for each.");
    }

    private protected override void Process(Samples samples)
    {
        NormalScoreOptions options = new() { Ties = Ties, Minimum = Minimum, Maximum = Maximum, LowerTail = Tail.Parse(LowerTail), UpperTail = Tail.Parse(UpperTail), Seed = Seed };
        var transforms = new NormalScoreTransform[samples.Names.Count];
        var columns = new double[transforms.Length][];
        for (int i = 0; i < transforms.Length; i++)
        {
            var only = samples.Only(i);
            (transforms[i], double[] scores) = Transform is null
                ? NormalScores.Fit(only, options, Context)
                : (Transform[i], NormalScores.Apply(Transform[i], only.Values[0], Context));
            columns[i] = only.ToRows(scores);
        }

        if (TransformVariable is not null) SessionState.PSVariable.Set(TransformVariable, transforms is [var one] ? one : transforms);
        WriteAll(Rows.With([.. samples.Names.Select(name => name.Trim() + "_NS")], columns));
    }
}
