using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

/// <summary>A transform of several properties together.</summary>
public abstract class JointTransform : Model
{
    private readonly string[] inputs, outputs;

    private protected JointTransform(IEnumerable<string> inputs, IEnumerable<string> outputs) => (this.inputs, this.outputs) = ([.. inputs], [.. outputs]);

    /// <summary>The names of the properties before the transform.</summary>
    public string[] Property => [.. inputs];

    /// <summary>The names that the transform gives its results.</summary>
    public string[] Output => [.. outputs];

    /// <summary>From one column a property to one an output. A result is NaN where the row lacks a value that it depends on.</summary>
    public double[][] Apply(IReadOnlyList<double[]> columns, RunContext? context = null) => Forward(columns, context ?? RunContext.Default);

    /// <summary>From one column an output back to one a property. A result is NaN where the row lacks a value that it depends on.</summary>
    public double[][] Restore(IReadOnlyList<double[]> columns, RunContext? context = null) => Backward(columns, context ?? RunContext.Default);

    /// <summary>Leaves its argument as it was.</summary>
    private protected abstract double[][] Forward(IReadOnlyList<double[]> columns, RunContext context);

    private protected abstract double[][] Backward(IReadOnlyList<double[]> columns, RunContext context);

    private protected void RequireWhole(bool whole)
    {
        if (!whole) throw GeostatException.Of("InvalidTransform", $"The stored transform of {ColumnNames.Quote(inputs)} is damaged: its numbers do not fit together. Fit it again.");
    }
}
