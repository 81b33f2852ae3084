using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Measured values of one or more properties, with their locations and weights. The arrays are not copied.</summary>
public sealed class Samples
{
    /// <param name="values">One array a property; NaN where a sample lacks that property.</param>
    /// <param name="dimension">How many coordinates the locations have; 0 when there are none.</param>
    /// <param name="weights">Declustering weights; left out, all are 1.</param>
    public Samples(IReadOnlyList<string> names, IReadOnlyList<double[]> values, Point[] locations, int dimension, double[]? weights = null)
    {
        if (names.Count != values.Count || values.Append(weights).Any(column => column is not null && column.Length != locations.Length))
        {
            throw Require.Invalid($"Samples need a name for each property, and one value and weight for each location.");
        }

        if (weights is { Length: > 0 } && !(weights.All(weight => weight >= 0) && weights.Sum() is > 0 and < double.PositiveInfinity))
        {
            throw GeostatException.Of("InvalidWeight", $"Weights must be zero or more, and not all zero.");
        }

        (Names, Values, Locations) = (names, values, locations);
        Dimension = (int)Require.Between(dimension, 0, 3, "The number of coordinates");
        HasWeights = weights is not null;
        Weights = weights ?? [.. Enumerable.Repeat(1.0, Count)];
        Rows = [.. Enumerable.Range(0, Count)];
        RowCount = Count;
    }

    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<double[]> Values { get; }

    public Point[] Locations { get; }

    public int Dimension { get; }

    public double[] Weights { get; }

    public bool HasWeights { get; }

    public int Count => Locations.Length;

    /// <summary>The row of the source table that each sample came from.</summary>
    internal int[] Rows { get; init; }

    /// <summary>The rows in the source table, skipped ones included.</summary>
    internal int RowCount { get; init; }

    /// <summary>The samples that have one property, with that property alone.</summary>
    public Samples Only(int property)
    {
        var only = With([Names[property]], [Values[property]]).Take([.. Enumerable.Range(0, Count).Where(i => !double.IsNaN(Values[property][i]))]);
        return only.Count > 0 ? only : throw GeostatException.Of("NoSamples", $"No row has a value of '{Names[property]}'. Check -Property and -MissingValue.");
    }

    /// <summary>The same locations and weights with other properties.</summary>
    internal Samples With(IReadOnlyList<string> names, IReadOnlyList<double[]> values) =>
        new(names, values, Locations, Dimension, HasWeights ? Weights : null) { Rows = Rows, RowCount = RowCount };

    internal Samples WithWeights(double[]? weights) => new(Names, Values, Locations, Dimension, weights) { Rows = Rows, RowCount = RowCount };

    internal Samples WithLocations(Point[] locations, int dimension) =>
        new(Names, Values, locations, dimension, HasWeights ? Weights : null) { Rows = Rows, RowCount = RowCount };

    internal Samples Take(int[] indices)
    {
        T[] Taken<T>(T[] all) => Array.ConvertAll(indices, i => all[i]);
        return new(Names, [.. Values.Select(Taken)], Taken(Locations), Dimension, HasWeights ? Taken(Weights) : null) { Rows = Taken(Rows), RowCount = RowCount };
    }

    /// <summary>Spreads one value a sample over the rows of the source table, with NaN in the skipped rows.</summary>
    internal double[] ToRows(double[] values)
    {
        var column = new double[RowCount];
        Array.Fill(column, double.NaN);
        for (int i = 0; i < Count; i++) column[Rows[i]] = values[i];
        return column;
    }
}
