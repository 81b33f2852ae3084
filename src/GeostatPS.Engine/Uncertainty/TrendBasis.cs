using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// A trend's terms, centred on the samples and scaled to about 1. In the user's own coordinates x and x² are
/// all but the same column once x is in the millions.
/// </summary>
internal sealed class TrendBasis
{
    /// <summary>Each polynomial term is the product of two of 1, x, y and z, numbered from 0.</summary>
    private static readonly (int A, int B)[] Products = [(0, 0), (0, 1), (0, 2), (0, 3), (1, 1), (2, 2), (3, 3), (1, 2), (1, 3), (2, 3)];

    private readonly (int A, int B)[] products;
    private readonly TrendTerm[] terms;
    private readonly (double Centre, double Factor)[] axes, termScales;

    public TrendBasis(Point[] locations, int dimension, TrendKind trend, IReadOnlyList<TrendTerm> userTerms)
    {
        if (!Enum.IsDefined(trend)) throw Require.Invalid($"-Trend is Constant, Linear or Quadratic, not {trend}.");
        products = [.. Products.Where(term => term.B <= dimension && Math.Sign(term.A) + Math.Sign(term.B) <= (int)trend)];
        terms = [.. userTerms];
        axes = [.. Enumerable.Range(0, 3).Select(axis => Scale(Array.ConvertAll(locations, location => location[axis])))];
        termScales = Array.ConvertAll(terms, term => Scale(Array.ConvertAll(locations, location => Value(term, location))));
        static string Letter(int factor) => "1xyz"[factor].ToString();
        Names = [.. products.Select(term => term.A == 0 ? Letter(term.B) : term.A == term.B ? Letter(term.A) + "^2" : Letter(term.A) + Letter(term.B)), .. terms.Select(term => term.Name)];
    }

    public string[] Names { get; }

    public int Count => Names.Length;

    /// <summary>Users' terms may be script blocks, which run on one thread only.</summary>
    public bool IsThreadSafe => terms.Length == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(Point location, Span<double> row)
    {
        ReadOnlySpan<double> factors = [1, Scaled(location.X, axes[0]), Scaled(location.Y, axes[1]), Scaled(location.Z, axes[2])];
        for (int i = 0; i < products.Length; i++) row[i] = factors[products[i].A] * factors[products[i].B];
        for (int i = 0; i < terms.Length; i++) row[products.Length + i] = Scaled(Value(terms[i], location), termScales[i]);
    }

    /// <summary>One row of terms for each location.</summary>
    public Matrix<double> Design(Point[] locations)
    {
        var design = Matrix<double>.Build.Dense(locations.Length, Count);
        var row = new double[Count];
        for (int i = 0; i < locations.Length; i++)
        {
            Evaluate(locations[i], row);
            for (int term = 0; term < row.Length; term++) design.At(i, term, row[term]);
        }

        return design;
    }

    /// <summary>The matrix that turns coefficients of these terms into those of the terms as the user knows them.</summary>
    public Matrix<double> ToUser()
    {
        var matrix = Matrix<double>.Build.Dense(Count, Count);
        (int Factor, double Times)[] Expanded(int factor) =>
            factor == 0 ? [(0, 1)] : [(factor, axes[factor - 1].Factor), (0, -axes[factor - 1].Centre * axes[factor - 1].Factor)];
        for (int term = 0; term < products.Length; term++)
        {
            foreach (var a in Expanded(products[term].A))
            {
                foreach (var b in Expanded(products[term].B))
                {
                    matrix[Array.IndexOf(products, (Math.Min(a.Factor, b.Factor), Math.Max(a.Factor, b.Factor))), term] += a.Times * b.Times;
                }
            }
        }

        for (int term = products.Length; term < Count; term++)
        {
            var (centre, factor) = termScales[term - products.Length];
            (matrix[term, term], matrix[0, term]) = (factor, -centre * factor);
        }

        return matrix;
    }

    private static double Scaled(double value, (double Centre, double Factor) scale) => (value - scale.Centre) * scale.Factor;

    /// <summary>Values that differ only by rounding become zeros, which the fit then refuses by name.</summary>
    private static (double Centre, double Factor) Scale(double[] values)
    {
        double low = values.Min(), high = values.Max();
        return ((low + high) / 2, high - low > 1e-12 * Math.Max(Math.Abs(low), Math.Abs(high)) ? 2 / (high - low) : 0);
    }

    private static double Value(TrendTerm term, Point at) => term.Evaluate(at) is var value && double.IsFinite(value) ? value : throw GeostatException.Of("InvalidTerm",
        $"The term '{term.Name}' is {value} at ({at.X}, {at.Y}, {at.Z}). A term must be a finite number at every sample and in every cell.");
}
