using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

/// <summary>A transform of several properties together, which needs all of them in each row.</summary>
public abstract class JointTransform : Model
{
    private readonly string[] inputs, outputs;

    private protected JointTransform(IEnumerable<string> inputs, IEnumerable<string> outputs) => (this.inputs, this.outputs) = ([.. inputs], [.. outputs]);

    /// <summary>The names of the properties before the transform.</summary>
    public string[] Property => [.. inputs];

    /// <summary>The names that the transform gives its results.</summary>
    public string[] Output => [.. outputs];

    /// <summary>From one column a property to one an output. A row that lacks any value gives NaN throughout.</summary>
    public double[][] Apply(IReadOnlyList<double[]> columns, RunContext? context = null) =>
        CompleteRows.Convert(columns, inputs, context ?? RunContext.Default, Forward);

    /// <summary>From one column an output back to one a property. A row that lacks any value gives NaN throughout.</summary>
    public double[][] Restore(IReadOnlyList<double[]> columns, RunContext? context = null) =>
        CompleteRows.Convert(columns, outputs, context ?? RunContext.Default, Backward);

    /// <summary>Transforms complete rows, and leaves its argument as it was.</summary>
    private protected abstract double[][] Forward(double[][] columns, RunContext context);

    /// <summary>Restores complete rows, and leaves its argument as it was.</summary>
    private protected abstract double[][] Backward(double[][] columns, RunContext context);

    private protected void RequireWhole(bool whole)
    {
        if (!whole) throw GeostatException.Of("InvalidTransform", $"The stored transform of {ColumnNames.Quote(inputs)} is damaged: its numbers do not fit together. Fit it again.");
    }
}
