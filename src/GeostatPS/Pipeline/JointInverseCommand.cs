using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Pipeline;

/// <summary>The base of the ConvertFrom cmdlets that restore several properties together.</summary>
public abstract class JointInverseCommand<TTransform> : InverseTransformCommand<TTransform> where TTransform : JointTransform
{
    private protected JointInverseCommand()
    {
    }

    private protected sealed override IReadOnlyList<string> TransformedNames => OnlyTransform.Output;

    private protected sealed override IReadOnlyList<string> OriginalNames => OnlyTransform.Property;

    private protected override double[][] Restore(double[][] columns) => OnlyTransform.Restore(columns, Context);

    /// <summary>A row with only some of the properties may have no scores, and must not lose those that it has.</summary>
    private protected sealed override double[][] KeepMeasured(double[][] restored, Table rows) =>
    [
        .. OriginalNames.Zip(restored, (name, values) => values.Any(double.IsNaN) && ColumnNames.Has(rows.Names, name) && !ColumnNames.Has(Property ?? [], name)
            ? [.. values.Zip(rows.Numbers(name, Format), (value, measured) => double.IsNaN(value) ? measured : value)]
            : values),
    ];
}
