using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Pipeline;

/// <summary>The base of the cmdlets that transform several properties together: it fits or applies, and keeps every row.</summary>
public abstract class JointTransformCommand<TTransform> : SampleCommand where TTransform : JointTransform
{
    private protected JointTransformCommand()
    {
    }

    /// <summary>The columns to transform together. With -Transform they default to those that it was fitted to.</summary>
    [Parameter(Position = 0)]
    public override string[] Property { get; set; } = [];

    /// <summary>An existing fit, or the path of a saved one, to apply instead of fitting.</summary>
    [Parameter]
    [ModelInput]
    public TTransform? Transform { get; set; }

    /// <summary>The name of a variable to store the fit in.</summary>
    [Parameter]
    public string? TransformVariable { get; set; }

    private protected override SampleColumns Columns => base.Columns with { KeepPartial = true, KeepsRows = true };

    /// <summary>The parameters that shape a fit, and so clash with -Transform.</summary>
    private protected abstract string[] FitParameters { get; }

    private protected abstract (TTransform Transform, double[][] Values) Fit(Samples samples);

    private protected override void Begin()
    {
        if (Transform is null)
        {
            if (Property is null or []) throw Require.Invalid($"{MyInvocation.MyCommand.Name} needs -Property: the columns to transform together.");
            return;
        }

        RefuseWith("with -Transform", FitParameters);
        string[] fitted = Transform.Property;

        // The fit's own names are matched whatever their order; other names stand for them by position.
        if (Property is null or [] || (Property.Length == fitted.Length && fitted.All(name => ColumnNames.Has(Property, name)))) Property = fitted;
        if (Property.Length != fitted.Length) throw Require.Invalid($"-Property names {Property.Length} columns, and the transform needs {fitted.Length}: {ColumnNames.Quote(fitted)}.");
    }

    private protected sealed override void Process(Samples samples)
    {
        var (transform, values) = Transform is null ? Fit(samples) : (Transform, Transform.Apply(samples.Values, Context));
        if (TransformVariable is not null) SessionState.PSVariable.Set(TransformVariable, transform);
        WriteRows(samples, transform.Output, values);
    }
}
