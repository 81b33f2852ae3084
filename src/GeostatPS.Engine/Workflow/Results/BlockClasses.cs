using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

internal enum ResourceClass
{
    Measured = 1,
    Indicated,
    Inferred,
}

/// <summary>Classes blocks by how well their grade is known: half its confidence interval, over its mean.</summary>
internal sealed class BlockClasses(ClassSettings settings, Grid blocks)
{
    public double[] RelativeError { get; } = new double[blocks.CellCount];

    /// <summary>A <see cref="ResourceClass"/> as a number; NaN where masked.</summary>
    public double[] Class { get; } = new double[blocks.CellCount];

    /// <summary>The probabilities at the ends of the interval, rounded as a user would write them.</summary>
    public double[] Ends { get; } = [Math.Round((1 - settings.Confidence) / 2, 10), Math.Round((1 + settings.Confidence) / 2, 10)];

    public bool UsesPanels => settings.PanelFactor is not null;

    public void Set(int block, double low, double mean, double high)
    {
        double error = double.IsNaN(mean) ? mean : high == low ? 0 : Math.Min((high - low) / 2 / Math.Abs(mean), float.MaxValue);
        RelativeError[block] = error;
        Class[block] = double.IsNaN(error) ? error : (int)(error <= settings.Measured ? ResourceClass.Measured : error <= settings.Indicated ? ResourceClass.Indicated : ResourceClass.Inferred);
    }

    /// <summary>Gives each block the class of the panel that it lies in.</summary>
    public void SetFromPanels(string file, Grid panels, RunContext context)
    {
        var summary = new CellSummary(Ends);
        double[][] results = Array.ConvertAll(summary.Names, _ => new double[panels.CellCount]);
        foreach (var (start, values) in CellRanges.Read([file], 1, context)) summary.Fill(values[0], results, start, context.Quiet);
        for (int block = 0; block < blocks.CellCount; block++)
        {
            int panel = panels.Locate(blocks.Centre(block));
            Set(block, results[2][panel], blocks.IsActive(block) ? results[0][panel] : double.NaN, results[3][panel]);
        }
    }
}
