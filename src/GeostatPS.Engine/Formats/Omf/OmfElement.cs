using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>One thing in an OMF project. Its arrays are read when they are asked for; what it does not have is null.</summary>
/// <param name="Kind">As the file calls it.</param>
internal sealed record OmfElement(string Name, string Kind)
{
    public string Description { get; init; } = "";

    public Func<Mesh>? Surface { get; init; }

    public Func<Point[]>? Points { get; init; }

    public Func<OmfVolume>? Volume { get; init; }

    public IReadOnlyList<OmfAttribute> Attributes { get; init; } = [];
}

/// <param name="Read">Gives a value for each of so many points or cells; null when they are neither numbers nor names.</param>
internal sealed record OmfAttribute(string Name, string Description, Func<int, OmfValues?> Read);

/// <summary>Numbers, codes with their categories, or text.</summary>
internal sealed record OmfValues(Array Cells, Categories? Categories = null)
{
    /// <param name="indices">From 0; any other is no category.</param>
    public static OmfValues Mapped(double[] indices, Categories categories) => new(
        Array.ConvertAll(indices, index => index >= 0 && index < categories.Codes.Length ? categories.Codes[(int)index] : double.NaN), categories);
}

/// <summary>Cells along three axes from a corner, which need not be level, with the width of each.</summary>
internal sealed record OmfVolume(Point Corner, Point[] Axes, double[][] Widths)
{
    public static double[] Edges(double[] widths)
    {
        var edges = new double[widths.Length + 1];
        for (int i = 0; i < widths.Length; i++) edges[i + 1] = edges[i] + widths[i];
        return edges;
    }

    /// <summary>A surface of heights over the first two axes, u fastest.</summary>
    public Mesh Draped(double[]? heights)
    {
        double[] along = Edges(Widths[0]), across = Edges(Widths[1]);
        FileLimits.RequireTriangles(2.0 * along.Length * across.Length);
        if (heights is not null && heights.Length != along.Length * across.Length)
        {
            throw MeshCollector.Invalid($"A gridded surface lacks some of its heights");
        }

        Point up = Axes[0].Cross(Axes[1]);
        Point[] points = [.. Enumerable.Range(0, along.Length * across.Length)
            .Select(i => Corner + Axes[0] * along[i % along.Length] + Axes[1] * across[i / along.Length] + up * (heights?[i] ?? 0))];
        return new(points, [.. Mesh.Lattice(points, along.Length)]);
    }
}
