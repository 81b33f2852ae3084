using System.Runtime.CompilerServices;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>One property of a coregionalization, by its number, at one point or over one block.</summary>
internal readonly record struct PropertyAt(int Property, Support Support);

/// <summary>Simple cokriging in double precision, from any mixture of properties and places.</summary>
/// <param name="tolerance">A datum is dropped when less than this share of its variance is its own.</param>
/// <param name="averaged">Makes the covariances between supports for one of the model's shapes.</param>
internal sealed class CokrigingSystem(CoregionalizationModel model, int capacity, double tolerance, Func<VariogramModel, SupportCovariance> averaged)
{
    private readonly KrigingSystem system = new(capacity);
    private readonly SupportCovariance[] shapes = [.. model.Shapes.Select(averaged)];
    private readonly double[][,] sills = [.. model.Sills.Select(matrix => matrix.ToArray())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Covariance(in PropertyAt a, in PropertyAt b)
    {
        double sum = 0;
        for (int s = 0; s < shapes.Length; s++) sum += sills[s][a.Property, b.Property] * shapes[s].Between(a.Support, b.Support);
        return sum;
    }

    public void Factor(ReadOnlySpan<PropertyAt> data)
    {
        for (int i = 0; i < data.Length; i++) Covariances(data[..(i + 1)], data[i], system.Matrix.Row(i));
        system.Matrix.Factor(data.Length, tolerance);
    }

    /// <summary>Writes the weight of each datum that was factored, and returns the cokriging variance.</summary>
    public double Solve(ReadOnlySpan<PropertyAt> data, PropertyAt target, Span<double> weights)
    {
        Covariances(data, target, weights);
        return system.Solve(weights, Covariance(target, target));
    }

    /// <summary>The covariance of an estimate's error with one value.</summary>
    public double ErrorCovariance(ReadOnlySpan<PropertyAt> data, ReadOnlySpan<double> weights, PropertyAt target, PropertyAt other)
    {
        double sum = Covariance(target, other);
        for (int i = 0; i < data.Length; i++) sum -= weights[i] * Covariance(data[i], other);
        return sum;
    }

    private void Covariances(ReadOnlySpan<PropertyAt> data, PropertyAt target, Span<double> covariances)
    {
        for (int i = 0; i < data.Length; i++) covariances[i] = Covariance(data[i], target);
    }
}
