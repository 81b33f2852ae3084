using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>The base of each ConvertFrom cmdlet: it finds the fit, and treats rows and block models alike.</summary>
public abstract class InverseTransformCommand<TTransform> : RowCommand where TTransform : Model
{
    private protected InverseTransformCommand()
    {
    }

    /// <summary>The transformed columns or variables. Left out, they are found by the names that the transform gave them.</summary>
    [Parameter(Position = 0)]
    public string[]? Property { get; set; }

    /// <summary>The fitted transform, or the path of a saved one.</summary>
    [Parameter]
    [ModelInput]
    public TTransform[]? Transform { get; set; }

    /// <summary>The name of the variable that holds the transform. It is read at the first input, so an earlier step of the same pipeline can set it.</summary>
    [Parameter]
    public string? TransformVariable { get; set; }

    private protected TTransform[] Transforms => field ??= FindTransforms();

    /// <summary>The names that the forward transform wrote.</summary>
    private protected abstract IReadOnlyList<string> TransformedNames { get; }

    private protected abstract IReadOnlyList<string> OriginalNames { get; }

    /// <summary>The transform, for methods that fit all their properties together.</summary>
    private protected TTransform OnlyTransform =>
        Transforms is [var only] ? only : throw Require.Invalid($"{MyInvocation.MyCommand.Name} takes one transform, not {Transforms.Length}.");

    /// <summary>From one column for each transformed name to one for each original name. NaN is missing.</summary>
    private protected abstract double[][] Restore(double[][] columns);

    /// <summary>Lets a transform keep what a row already holds where it has nothing to restore.</summary>
    private protected virtual double[][] KeepMeasured(double[][] restored, Table rows) => restored;

    private protected sealed override void Process(RowTable rows)
    {
        if (rows.Count == 0) return;
        var inputs = Inputs(rows.Table.Names);
        WarnOfAverages(inputs, rows.Table.Names);
        double[][] columns = [.. inputs.Select(name => rows.Table.Numbers(name, Format, Context))];
        WriteAll(rows.With(OriginalNames, KeepMeasured(Restore(columns), rows.Table), replace: true));
    }

    private protected sealed override void Process(BlockModel model)
    {
        // An unconditional realization's only variable is called Value.
        var names = Property is null && model.Property is ["Value"] && TransformedNames.Count == 1 ? model.Property : Inputs(model.Property);
        WarnOfAverages(names, model.Property);
        WriteObject(model.Replace(names, OriginalNames, Restore([.. names.Select(model.GetValues)])));
    }

    /// <summary>Kriging and Get-RealizationSummary give a mean beside its Variance.</summary>
    private void WarnOfAverages(IReadOnlyList<string> inputs, IReadOnlyList<string> present)
    {
        if (!ColumnNames.Has(present, "Variance") || inputs.FirstOrDefault(name => ColumnNames.Has(["Estimate", "Mean"], name)) is not { } average) return;
        Context.Warn($"'{average}' is a mean of scores, so it comes back as a median, which for skewed grades is well below the mean grade. Krige the grades themselves, or back-transform each realization and then average.");
    }

    private IReadOnlyList<string> Inputs(IReadOnlyList<string> present)
    {
        if (Property is null) return TransformedNames;
        if (Property.Length != TransformedNames.Count)
        {
            throw Require.Invalid($"-Property names {Property.Length} columns, and the transform needs {TransformedNames.Count}: {ColumnNames.Quote(TransformedNames)}.");
        }

        // Users name the original property as often as its scores, and back-transforming that would give nonsense.
        bool IsOriginal(string name, int i) => i < OriginalNames.Count && ColumnNames.Same(name, OriginalNames[i]) && ColumnNames.Has(present, TransformedNames[i]);
        return [.. Property.Select((name, i) => IsOriginal(name, i) ? TransformedNames[i] : name)];
    }

    private TTransform[] FindTransforms()
    {
        if (Transform is not (null or []))
        {
            RefuseWith("with -Transform", nameof(TransformVariable));
            return Transform;
        }

        object?[] stored = TransformVariable is null ? [] : ModelInputAttribute.Convert(GetVariableValue(TransformVariable), SessionState);
        return stored.Length > 0 && stored.All(model => model is TTransform) ? [.. stored.Cast<TTransform>()] : throw GeostatException.Of("NoTransform",
            $"{MyInvocation.MyCommand.Name} needs a {typeof(TTransform).Name}. Give it as -Transform, or give -TransformVariable the name, without $, of a variable that holds it.");
    }
}
