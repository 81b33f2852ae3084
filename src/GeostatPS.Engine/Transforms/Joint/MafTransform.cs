using GeostatPS.Engine.Core;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>A linear map to factors of mean 0 and variance 1 that are uncorrelated at no distance and at one lag.</summary>
[StoredModel("Maf", typeof(Stored))]
[TableView("Property", "Lag", "Output")]
public sealed class MafTransform : JointTransform
{
    private readonly Stored stored;
    private readonly Matrix<double> loadings, inverse;

    internal MafTransform(Stored stored)
        : base(stored.Properties, stored.Properties.Select((_, i) => $"MAF{i + 1}"))
    {
        this.stored = stored;
        int count = stored.Properties.Length;
        RequireWhole(count > 1 && stored.Loadings.Length == count && stored.Loadings.Concat([stored.Mean, stored.Gamma]).All(row => row?.Length == count && row.All(double.IsFinite)));
        loadings = Matrix<double>.Build.DenseOfRowArrays(stored.Loadings);
        inverse = loadings.Inverse();
        RequireWhole(inverse.ForAll(double.IsFinite));
    }

    public double Lag => stored.Lag;

    /// <summary>The mean of each property.</summary>
    public double[] Mean => [.. stored.Mean];

    /// <summary>A row for each property: what each factor gains from one unit of it.</summary>
    public double[][] Loadings => loadings.ToRowArrays();

    /// <summary>The semivariogram of each factor at the lag, in rising order.</summary>
    public double[] Gamma => [.. stored.Gamma];

    internal override object State => stored;

    private protected override double[][] Forward(IReadOnlyList<double[]> columns, RunContext context) =>
        CompleteRows.Convert(columns, Property, context, Transform);

    private protected override double[][] Backward(IReadOnlyList<double[]> columns, RunContext context) =>
        CompleteRows.Convert(columns, Output, context, Undo);

    private double[][] Transform(double[][] columns, RunContext context) =>
        Vectors.InBatches(columns, columns.Length, context, rows => rows.Shifted(stored.Mean, -1).Times(loadings));

    private double[][] Undo(double[][] columns, RunContext context) =>
        Vectors.InBatches(columns, columns.Length, context, rows => rows.Times(inverse).Shifted(stored.Mean));

    internal sealed record Stored(string[] Properties, double Lag, double[] Mean, double[][] Loadings, double[] Gamma);
}
