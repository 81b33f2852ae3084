using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that measures located values, whether they are rows or block models. A row may lack some of the properties.</summary>
public abstract class SampleOrModelCommand : SpatialSampleCommand
{
    private bool announced;

    private protected SampleOrModelCommand()
    {
    }

    /// <summary>The column or columns to measure. For block models it may be left out, which means every variable.</summary>
    [Parameter(Position = 0)]
    public override string[] Property { get; set; } = [];

    private protected override SampleColumns Columns => Property is null or []
        ? throw Require.Invalid($"Name the column to measure with -Property. {ColumnNames.Present(Rows.Table.Names)}")
        : base.Columns with { KeepPartial = true };

    /// <param name="context">States defaults for the first block model only, as the others share its grid.</param>
    private protected abstract void Process(BlockModel model, RunContext context);

    private protected sealed override void Process(BlockModel model)
    {
        RefuseWith("on block models", nameof(Coordinate), nameof(MissingValue), nameof(DecimalSeparator));
        Process(model, announced ? Context with { OnVerbose = null } : Context);
        announced = true;
    }
}
