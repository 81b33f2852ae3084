using System.Collections;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Simulation;

/// <summary>Makes realizations of rock types, by hierarchical truncated pluri-Gaussian simulation.</summary>
/// <remarks>
/// <para>A tree of splits sorts the types, and each split is a latent Gaussian field with thresholds. The tree is found from the contacts
/// among the samples, the thresholds from their declustered proportions, and each latent variogram so that the indicators' come out
/// right. -Verbose and each realization's Recipe show all three.</para>
/// <para>A realization has one variable of categories. Get-RealizationSummary gives each type's probability, Resize-BlockModel their
/// shares of larger blocks, and Test-Realization checks them.</para>
/// </remarks>
/// <example>
/// <code>
/// $jura = Import-GeostatData -Example Jura
/// $jura | Invoke-PgSim Rock -Grid ($jura | New-GridDefinition -Size 0.2) -Count 16 | Get-RealizationSummary | Expand-BlockModel | Select-Object -First 3
/// </code>
/// The probability of each rock type in the first three cells.
/// </example>
/// <example>
/// <code>
/// $shares = @{ Oxide = 0.3; Transition = 0.2; Fresh = 0.5 }
/// Invoke-PgSim -Grid (New-GridDefinition 40, 40) -Proportion $shares -Tree 'Oxide, Transition, Fresh' -Variogram '1 Cub(30)' | Export-GeostatPlot rocks.svg
/// </code>
/// An unconditional map in which Oxide never touches Fresh.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "PgSim")]
[OutputType(typeof(BlockModel))]
public sealed class InvokePgSimCommand : TargetCommand
{
    /// <summary>The column of types, as text or codes. With no rows, the name to give the result; default Rock.</summary>
    [Parameter(Position = 0)]
    public override string[] Property { get; set; } = [];

    /// <summary>A column of declustering weights, for the proportions. Left out, the samples get those of Add-DeclusterWeight.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>
    /// The splits, as text such as '(Cover, (Oxide, Transition, Fresh))' or as lists within lists. Within one pair of brackets, only
    /// neighbours can touch.
    /// </summary>
    [Parameter]
    public object[]? Tree { get; set; }

    /// <summary>The latent variograms, each of sill 1: one for all splits, or one for each as its bracket opens. Left out, they are fitted.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>The share of each type: a table such as @{ Ore = 0.3; Waste = 0.7 }, or a block model with a variable P_name for each, or its path.</summary>
    [Parameter]
    public PSObject? Proportion { get; set; }

    /// <summary>Lets the proportions follow the samples within this distance: one, or one for each axis, such as 5000, 5000, 10 for beds.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public double[]? TrendRadius { get; set; }

    /// <summary>Gives each realization proportions of its own, as far from the others as the samples leave possible.</summary>
    [Parameter]
    public SwitchParameter ParameterUncertainty { get; set; }

    /// <summary>Takes the tree, proportions and variograms from the samples, but does not honour them.</summary>
    [Parameter]
    public SwitchParameter Unconditional { get; set; }

    /// <summary>Moves each sample to the centre of its cell; the nearest keeps it.</summary>
    [Parameter]
    public SwitchParameter AssignToNode { get; set; }

    /// <summary>How many realizations to make; default 1.</summary>
    [Parameter]
    public int Count { get; set; } = 1;

    /// <summary>The index of the first realization; default 1. A realization is the same whichever others are made with it.</summary>
    [Parameter]
    public int FirstIndex { get; set; } = 1;

    /// <summary>The seed; default 69069.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    /// <summary>Cells to a block along each axis, or one number for all. It gives what Resize-BlockModel would.</summary>
    [Parameter]
    public int[]? BlockFactor { get; set; }

    private protected override void ProcessRows(RowTable rows)
    {
        if (Property is []) throw GeostatException.Of("NoProperty", $"Name the column of rock types with -Property. {ColumnNames.Present(rows.Table.Names)}");
        WriteAll(PluriGaussian.Simulate(rows.Table, Columns with { Weight = Weight }, Layout, Options(), Context));
    }

    private protected override void ProcessNoRows()
    {
        if (MyInvocation.ExpectingInput || IsBound(nameof(InputObject))) base.ProcessNoRows();
        RefuseWith("without rows", nameof(Weight), nameof(AssignToNode));
        WriteAll(PluriGaussian.Simulate(null, new(Property is [] ? ["Rock"] : Property), Layout, Options(), Context));
    }

    private static string TreeText(object branch) => PSObject.AsPSObject(branch).BaseObject is IList branches
        ? $"({string.Join(", ", branches.Cast<object>().Select(TreeText))})"
        : RockTree.Quoted(LanguagePrimitives.ConvertTo<string>(branch));

    private static double Share(object? given) => given is not null && LanguagePrimitives.TryConvertTo(given, out double share)
        ? share
        : throw Require.Invalid($"-Proportion takes shares, and '{given}' is no number.");

    private PluriGaussianOptions Options()
    {
        var model = Proportion?.BaseObject switch
        {
            BlockModel given => given,
            string or FileInfo => BlockModelFile.Read(FilePaths.Literal(SessionState, $"{Proportion}"), null, Context).First(),
            _ => null,
        };
        return new()
        {
            Tree = Tree is null ? null : Tree is [var text] ? $"{text}" : TreeText(Tree),
            Variograms = Variogram,
            Proportions = Proportion is null || model is not null
                ? null
                : RowTable.Cells(Proportion).ToDictionary(cell => cell.Name, cell => Share(cell.Value)),
            ProportionModel = model,
            TrendRadius = TrendRadius,
            ParameterUncertainty = ParameterUncertainty,
            Unconditional = Unconditional,
            AssignToNode = AssignToNode,
            Count = Count,
            FirstIndex = FirstIndex,
            Seed = Seed,
            BlockFactor = BlockFactor,
        };
    }
}
