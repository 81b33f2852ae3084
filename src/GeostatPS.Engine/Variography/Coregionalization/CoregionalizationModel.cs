using System.Collections.Immutable;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// A linear model of coregionalization: the direct and cross variograms of several properties are sums of the same
/// structures, each with a matrix of sills. Every matrix is positive semi-definite, so no variance can be negative.
/// </summary>
[StoredModel("Coregionalization", typeof(Stored))]
[TableView("Property", "Model=Lines")]
public sealed class CoregionalizationModel : Model
{
    /// <summary>An eigenvalue of the correlations may be this far below zero, for the rounding of doubles.</summary>
    private const double Tolerance = 1e-9;

    private readonly string[] names;

    /// <param name="shapes">Models of one term each, with a sill of 1.</param>
    /// <param name="sills">For each shape, a symmetric matrix with a row for each property.</param>
    internal CoregionalizationModel(IEnumerable<string> names, IEnumerable<VariogramModel> shapes, IEnumerable<Matrix<double>> sills)
    {
        (this.names, Shapes, Sills) = ([.. names], [.. shapes], [.. sills]);
        if (this.names.Length < 2 || this.names.Any(name => this.names.Count(other => ColumnNames.Same(name, other)) > 1))
        {
            throw Invalid($"A coregionalization needs two or more different properties, not {ColumnNames.Quote(this.names)}.");
        }

        if (Shapes.Length != Sills.Length || Shapes.Any(shape => shape.Sill != 1 || shape.Structures.Length > (shape.Nugget > 0 ? 0 : 1))
            || Sills.Any(matrix => matrix.RowCount != Count || !matrix.IsSymmetric() || !matrix.ForAll(double.IsFinite, Zeros.Include)))
        {
            throw Invalid($"Each structure of a coregionalization needs a symmetric matrix of finite sills, with a row for each property.");
        }

        foreach (var (shape, matrix) in Shapes.Zip(Sills)) Check(CoregionalizationText.Name(shape.RequireBounded("A coregionalization")), matrix);
        Total = Sills.Aggregate(Matrix<double>.Build.Dense(Count, Count), (sum, matrix) => sum + matrix);
        foreach (int i in Enumerable.Range(0, Count).Where(i => Total[i, i] == 0)) throw Invalid($"The variogram of '{this.names[i]}' needs a sill above zero.");
    }

    internal CoregionalizationModel(Stored stored)
        : this(stored.Property, stored.Shapes, stored.Sills.Select(ToMatrix))
    {
    }

    public string[] Property => [.. names];

    /// <summary>The text that <see cref="Parse"/> reads back to the same model.</summary>
    public string Text => string.Join("; ", CoregionalizationText.Write(this));

    /// <summary>The same text with one variogram a line.</summary>
    public string Lines => string.Join('\n', CoregionalizationText.Write(this));

    internal int Count => names.Length;

    internal ImmutableArray<VariogramModel> Shapes { get; }

    internal ImmutableArray<Matrix<double>> Sills { get; }

    /// <summary>The covariance matrix of the properties at one place.</summary>
    internal Matrix<double> Total { get; }

    /// <summary>The mean of the direct variograms, each scaled to a sill of 1. It shapes the one search that all properties share.</summary>
    internal VariogramModel Pooled => Combine(matrix => Enumerable.Range(0, Count).Average(i => matrix[i, i] / Total[i, i]));

    /// <summary>The same correlations, with direct sills of 1.</summary>
    internal CoregionalizationModel Standard => Select(names, Array.ConvertAll(names, _ => 1.0));

    internal override object State => new Stored(names, [.. Shapes], [.. Sills.Select(matrix => matrix.ToRowArrays())]);

    /// <summary>Reads text such as <c>Co: 1 Nug + 11 Sph(1.2); Ni: 10 Nug + 60 Sph(1.2); Co x Ni: 20 Sph(1.2)</c>.</summary>
    public static CoregionalizationModel Parse(string text) => CoregionalizationText.Read(text);

    /// <summary>The direct variogram of one property.</summary>
    public VariogramModel GetVariogram(string property) => Direct(ColumnNames.Find(names, property));

    /// <summary>The sill of a direct or cross variogram.</summary>
    public double GetSill(string first, string second) => Total[ColumnNames.Find(names, first), ColumnNames.Find(names, second)];

    /// <summary>The direct or cross semivariance at a separation.</summary>
    public double Evaluate(string first, string second, double dx, double dy = 0, double dz = 0)
    {
        int i = ColumnNames.Find(names, first), j = ColumnNames.Find(names, second);
        return Shapes.Zip(Sills, (shape, matrix) => matrix[i, j] * shape.Evaluate(dx, dy, dz)).Sum();
    }

    public override string ToString() => Text;

    /// <summary>Reads either text form; only that of a coregionalization has a colon.</summary>
    internal static Model ParseAny(string text) => text.Contains(':') ? Parse(text) : VariogramModel.Parse(text);

    /// <summary>Intrinsic correlation: every variogram is a multiple of one.</summary>
    internal static CoregionalizationModel Intrinsic(IEnumerable<string> names, VariogramModel variogram, Matrix<double> total)
    {
        var terms = Terms(variogram).ToArray();
        return new(names, terms.Select(term => term.Shape), terms.Select(term => total * (term.Sill / variogram.Sill)));
    }

    internal static IEnumerable<(VariogramModel Shape, double Sill)> Terms(VariogramModel variogram) =>
        variogram.Structures.Select(structure => (Shape: new VariogramModel(0, [structure.WithSill(1)]), structure.Sill))
            .Prepend((Shape: new VariogramModel(1, []), Sill: variogram.Nugget)).Where(term => term.Sill > 0);

    internal VariogramModel Direct(int property) => Combine(matrix => matrix[property, property]);

    /// <summary>Some of the properties, in the order given, with each scaled to the given sill. Correlations stay as they are.</summary>
    internal CoregionalizationModel Select(IReadOnlyList<string> wanted, IReadOnlyList<double> sills)
    {
        int[] from = [.. wanted.Select(name => ColumnNames.Find(names, name))];
        double[] scales = [.. from.Select((row, i) => Math.Sqrt(sills[i] / Total[row, row]))];
        return new(wanted, Shapes, Sills.Select(matrix => Matrix<double>.Build.Dense(from.Length, from.Length, (i, j) => matrix[from[i], from[j]] * (scales[i] * scales[j]))));
    }

    private static GeostatException Invalid(FormattableString message) => GeostatException.Of("InvalidCoregionalization", message);

    private static Matrix<double> ToMatrix(double[][] rows) => rows is { Length: > 0 } && rows.All(row => row?.Length == rows.Length)
        ? Matrix<double>.Build.DenseOfRowArrays(rows)
        : throw Invalid($"The sills of a coregionalization must be square matrices.");

    private VariogramModel Combine(Func<Matrix<double>, double> sill) => new(
        Shapes.Zip(Sills, (shape, matrix) => shape.Nugget * sill(matrix)).Sum(),
        Shapes.Zip(Sills).SelectMany(term => term.First.Structures.Select(structure => structure.WithSill(sill(term.Second)))).Where(structure => structure.Sill > 0));

    private void Check(string shape, Matrix<double> matrix)
    {
        foreach (var (i, j, sill) in matrix.EnumerateIndexed().OrderBy(entry => entry.Item1 != entry.Item2).Where(entry => entry.Item1 <= entry.Item2))
        {
            if (i == j && sill < 0) throw Invalid($"The sill of {shape} in '{names[i]}' is {sill}. Only a cross variogram can have a negative sill.");
            double limit = Math.Sqrt(matrix[i, i]) * Math.Sqrt(matrix[j, j]);
            if (Math.Abs(sill) <= limit * (1 + Tolerance)) continue;
            throw Invalid($"The coregionalization is not valid: its sills of {shape} are not positive semi-definite. That of '{names[i]} x {names[j]}' is {sill}, and cannot exceed {limit:G6} in size, the root of {matrix[i, i]} times {matrix[j, j]} in the direct variograms. Make it smaller, give both direct variograms that structure, or fit the model with New-VariogramFit.");
        }

        var correlations = matrix.MapIndexed((i, j, sill) => sill == 0 ? 0 : sill / (Math.Sqrt(matrix[i, i]) * Math.Sqrt(matrix[j, j])));
        correlations = (correlations + correlations.Transpose()) / 2;
        if (correlations.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) is < -Tolerance and var least)
        {
            throw Invalid($"The coregionalization is not valid: its sills of {shape} are not positive semi-definite. Each pair is possible, but together their correlations have the eigenvalue {least:G3}. Make the cross sills smaller, or fit the model with New-VariogramFit.");
        }
    }

    internal sealed record Stored(string[] Property, VariogramModel[] Shapes, double[][][] Sills);
}
