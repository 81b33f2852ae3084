using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Pipeline;

/// <summary>The base of the simulators. With no rows they are unconditional.</summary>
public abstract class SimulationCommand : TargetCommand
{
    private protected SimulationCommand()
    {
    }

    /// <summary>The column or columns to simulate. With no rows, the name to give the result; default Value.</summary>
    [Parameter(Position = 0)]
    public override string[] Property { get; set; } = [];

    /// <summary>A column of declustering weights, for the histogram.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The target histogram of each property: a fit from ConvertTo-NormalScore, or the path of a saved one. Left out, it is that of the samples.</summary>
    [Parameter]
    [ModelInput]
    public NormalScoreTransform[]? Transform { get; set; }

    /// <summary>How many realizations to make; default 1.</summary>
    [Parameter]
    public int Count { get; set; } = 1;

    /// <summary>The index of the first realization; default 1. A realization is the same whichever others are made with it.</summary>
    [Parameter]
    public int FirstIndex { get; set; } = 1;

    /// <summary>The seed; default 69069. Each property name and realization index draws its own numbers from it.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    /// <summary>Cells to a block along each axis, or one number for all. It gives what Resize-BlockModel would, in less time and memory. Test-Realization needs the cells.</summary>
    [Parameter]
    public int[]? BlockFactor { get; set; }

    private protected override SampleColumns Columns => Property.Length > 0
        ? base.Columns with { Weight = Weight, KeepPartial = true }
        : throw GeostatException.Of("NoProperty", $"Name the column to simulate with -Property. {ColumnNames.Present(Rows.Table.Names)}");

    /// <param name="samples">Null when there are no rows.</param>
    private protected abstract IEnumerable<BlockModel> Simulate(Samples? samples);

    /// <summary>A simulator's own options, with the parameters of this class filled in.</summary>
    private protected T WithCommon<T>(T options) where T : SimulationOptions =>
        options with
        {
            Count = Count,
            FirstIndex = FirstIndex,
            Seed = Seed,
            Transforms = Transform,
            Names = Property is [] ? null : Property,
            BlockFactor = BlockFactor,
        };

    private protected sealed override void Process(Samples samples) => WriteAll(Simulate(samples));

    private protected sealed override void ProcessNoRows()
    {
        // An empty pipeline is a filter that matched nothing, and must not pass for a wish to go without data.
        if (MyInvocation.ExpectingInput || IsBound(nameof(InputObject))) base.ProcessNoRows();
        RefuseWith("without rows", nameof(Weight));
        WriteAll(Simulate(null));
    }
}
