using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Resources;

/// <summary>Classes blocks as Measured (1), Indicated (2) or Inferred (3), by their realizations or by the spacing of the holes.</summary>
/// <remarks>
/// <para>A block is Measured when -Confidence of its realizations lie within -Measured of their mean; RelativeError is the least
/// tolerance that would do. With -Spacing, it is Measured when its mean distance to the three nearest holes is at most the first
/// distance. -Spacing alone is the only rule; with -Measured, -Indicated, -Confidence or -PanelFactor too, the worse class holds.</para>
/// <para>A block that shares no face with its own class takes the class around it. The result suits Get-GradeTonnage -By. It is
/// evidence for a competent person's classification, and does not replace it.</para>
/// </remarks>
/// <example>
/// <code>
/// $samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
/// $blocks = $samples | Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 52, 60 -Size 5) -Count 32 -BlockFactor 4
/// $classes = $blocks | Get-ResourceClass -Spacing 8, 15 -Sample $samples
/// $blocks | Get-GradeTonnage -Cutoff 300 -By $classes
/// </code>
/// The resource in each class of spacing.
/// </example>
[Cmdlet(VerbsCommon.Get, "ResourceClass")]
[OutputType(typeof(BlockModel))]
public sealed class GetResourceClassCommand : BlockModelCommand
{
    private RealizationSummary? summary;
    private BlockAveraging? toPanels;
    private CellLayout? blocks;
    private int count;

    /// <summary>The grade that is judged; default the first variable.</summary>
    [Parameter(Position = 0)]
    public string? Property { get; set; }

    /// <summary>The tolerance about the mean for Measured, as a fraction of it; default 0.15.</summary>
    [Parameter]
    public double Measured { get; set; } = ClassLimits.DefaultMeasured;

    /// <summary>The same for Indicated; default 0.3.</summary>
    [Parameter]
    public double Indicated { get; set; } = ClassLimits.DefaultIndicated;

    /// <summary>The share of the realizations that must lie within the tolerance; default 0.9.</summary>
    [Parameter]
    public double Confidence { get; set; } = ClassLimits.DefaultConfidence;

    /// <summary>Blocks to a production panel along each axis. A block is then judged by the grade of its panel.</summary>
    [Parameter]
    public int[]? PanelFactor { get; set; }

    /// <summary>The greatest mean distance to the three nearest holes, for Measured and for Indicated.</summary>
    [Parameter]
    [ValidateCount(2, 2)]
    public double[]? Spacing { get; set; }

    /// <summary>For -Spacing: the samples, or the path of a file of them.</summary>
    [Parameter]
    public PSObject[]? Sample { get; set; }

    /// <summary>The samples' column of holes. Left out, it is Hole, BHID or the like, or else holes are found from the locations.</summary>
    [Parameter]
    public string? Hole { get; set; }

    /// <summary>The samples' coordinate columns, if they have no usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    private protected override void Begin()
    {
        if (Spacing is null) RefuseWith("without -Spacing", nameof(Sample), nameof(Hole), nameof(Coordinate));
        else if (Sample is null) throw Require.Invalid($"-Spacing is measured to the holes. Give their samples with -Sample.");
        else Require.Between(Spacing[1], Require.Positive(Spacing[0], "-Spacing"), double.MaxValue, "-Spacing for Indicated");

        string[] ofRealizations = [nameof(Measured), nameof(Indicated), nameof(Confidence), nameof(PanelFactor)];
        if (Spacing is not null && !ofRealizations.Any(IsBound)) return;
        Require.Between(Indicated, Require.Positive(Measured, "-Measured"), 10, "-Indicated");
        summary = new(Require.Between(Confidence, 0.5, 0.99, "-Confidence"), Property);
        toPanels = PanelFactor is null ? null : new(PanelFactor);
    }

    private protected override void Process(BlockModel model)
    {
        model.RequireSameCells(blocks ??= model.Grid);
        summary?.Add(toPanels?.Resize(model, Context) ?? model, Context);
        count++;
    }

    private protected override void Complete()
    {
        ClassRule?[] rules = [summary is null ? null : ByRealizations(summary), Spacing is null ? null : BySpacing(new(Spacing[0], Spacing[1]))];
        WriteObject(ResourceClasses.Assign(blocks!, [.. rules.OfType<ClassRule>()]));
    }

    private protected override void Release() => summary?.Dispose();

    private ClassRule ByRealizations(RealizationSummary gathered)
    {
        if (count < ClassLimits.LeastCount)
        {
            throw GeostatException.Of("TooFewRealizations", $"Classes need {ClassLimits.LeastCount} realizations, and there are {count}. Fewer would class blocks too well.");
        }

        var statistics = gathered.Finish(Context);
        double[] errors = statistics.GetValues(CellSummary.RelativeError);
        if (toPanels is not null) errors = ResourceClasses.FromPanels(errors, (Grid)statistics.Grid, (Grid)blocks!);
        return new(CellSummary.RelativeError, errors, new(Measured, Indicated));
    }

    private ClassRule BySpacing(ClassLimits limits)
    {
        var table = RowArguments.ToTable(Sample!, SessionState, default, Context);
        var samples = new SampleColumns([]) { Coordinates = Coordinate, Dimension = blocks!.Dimension }.Read(table, Context).InSpaceOf(blocks);
        string[]? holes = (Hole ?? HoleNumbers.Column(table)) is { } column ? HoleNumbers.Read(table, column, samples) : null;
        return new(ResourceClasses.Spacing, ResourceClasses.HoleSpacing(blocks, samples.Locations, holes, Context), limits);
    }
}
