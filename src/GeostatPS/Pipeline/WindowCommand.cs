using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that lays moving windows over each property of rows or of block models.</summary>
public abstract class WindowCommand : SampleOrModelCommand
{
    private protected WindowCommand()
    {
    }

    /// <summary>The window's size: one for every axis, or one for each. Two sizes ignore elevation. Left out, windows hold about 20 values.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public double[]? Size { get; set; }

    /// <summary>The distance from one window to the next; default the size. A smaller step makes them overlap.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public double[]? Step { get; set; }

    /// <summary>Windows with fewer values are left out; default 5.</summary>
    [Parameter]
    public int MinimumCount { get; set; } = new WindowOptions().MinimumCount;

    private protected abstract void Process(Samples property, MovingWindows windows, int index, RunContext context);

    private protected sealed override void Process(Samples samples)
    {
        for (int i = 0; i < samples.Names.Count; i++) Lay(samples.Only(i), null, 0, Context);
    }

    private protected sealed override void Process(BlockModel model, RunContext context)
    {
        foreach (string name in model.Resolve(Property)) Lay(model.ToSamples([name]), model.Grid as Grid, model.Index, context);
    }

    private void Lay(Samples property, Grid? grid, int index, RunContext context) =>
        Process(property, new(property, grid, new() { Size = Size, Step = Step, MinimumCount = MinimumCount }, context), index, context);
}
