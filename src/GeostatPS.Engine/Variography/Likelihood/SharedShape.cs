using GeostatPS.Engine.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// Structures that differ only in size. Their common ellipsoid is the exponential of a symmetric matrix with no trace,
/// which, unlike angles, changes smoothly through the sphere. After the sills come the sizes' logarithms, and that matrix.
/// </summary>
internal sealed class SharedShape(LikelihoodData data, StructureType[] types, Anisotropy anisotropy, double[] point)
    : ModelForm(data, types, anisotropy, point)
{
    /// <summary>The vertical stretch, two for the ellipse in plan, and two for the tilt.</summary>
    private const int Stretches = 5;

    /// <summary>The logarithm of each structure's mean range.</summary>
    public double[] Sizes => Point[SillCount..(SillCount + Types.Length)];

    /// <summary>The common frame, for a size of 1.</summary>
    public Frame Shape => ShapeAt(Point);

    /// <summary>The axes as columns, and the logarithm of the range along each, for a size of 1.</summary>
    public (Matrix<double> Axes, double[] LogRanges) Ellipsoid => Decompose(Logarithm(StretchesAt(Point)));

    /// <summary>One exponential structure.</summary>
    /// <param name="logarithm">Of the ellipsoid to start from, as a matrix.</param>
    public static SharedShape Start(LikelihoodData data, Matrix<double> logarithm)
    {
        var anisotropy = data.Dimension switch { 3 => Anisotropy.Tilted, 2 => Anisotropy.Level, _ => Anisotropy.None };
        double size = Math.Log(Math.Min(3 * data.Spacing, 0.1)) / 3 - 0.4;
        double vertical = logarithm[2, 2] - logarithm.Trace() / 3;
        double[] stretches = [vertical, (logarithm[0, 0] - logarithm[1, 1]) / 2, logarithm[0, 1], logarithm[0, 2], logarithm[1, 2]];
        return new(data, [StructureType.Exponential], anisotropy, [-1.5, 0, size, .. Free(data, anisotropy).Select(i => stretches[i])]);
    }

    /// <summary>From one structure to some whose sizes are spread about its own, shortest first.</summary>
    public SharedShape Nested(StructureType[] nested)
    {
        var sizes = nested.Select((_, s) => Sizes[0] - 0.3 + 1.2 * (s - (nested.Length - 1) / 2.0));
        return new(Data, nested, Anisotropy, [Point[0], .. nested.Select(_ => 0.0), .. sizes, .. Point[(SillCount + Types.Length)..]]);
    }

    /// <summary>The nearest model that has this kind of anisotropy.</summary>
    public SharedShape With(Anisotropy kind)
    {
        double[] stretches = StretchesAt(Point);
        return new(Data, Types, kind, [.. Point[..(SillCount + Types.Length)], .. Free(Data, kind).Select(i => stretches[i])]);
    }

    /// <summary>With one more structure, which takes half of the nugget if it is the shortest.</summary>
    public SharedShape Adding(double size)
    {
        double[] logSills = Point[1..SillCount];
        var more = With([.. logSills, logSills.Average() - 1], [.. Sizes, size]);
        if (size < Sizes.Min()) more.Point[0] -= 0.7;
        return more;
    }

    /// <summary>The same ellipsoid, with spherical structures of other sills and sizes.</summary>
    public SharedShape With(double[] logSills, double[] sizes) =>
        new(Data, [.. sizes.Select(_ => StructureType.Spherical)], Anisotropy, [Point[0], .. logSills, .. sizes, .. Point[(SillCount + Types.Length)..]]);

    protected override Frame[] Frames(double[] parameters)
    {
        var shape = ShapeAt(parameters);
        return [.. parameters[SillCount..(SillCount + Types.Length)].Select(Math.Exp).Select(size => shape.Scaled(size, size, size))];
    }

    protected override double[][] LogRanges(double[] parameters)
    {
        double[] shape = Decompose(Logarithm(StretchesAt(parameters))).LogRanges;

        // In plan the vertical lies between the other two.
        if (Data.Dimension < 3) shape = [shape[0], shape[2], shape[1]];
        return [.. parameters[SillCount..(SillCount + Types.Length)].Select(size => Array.ConvertAll(shape, stretch => size + stretch))];
    }

    private static int[] Free(LikelihoodData data, Anisotropy anisotropy) =>
        [.. Enumerable.Range(0, anisotropy switch { Anisotropy.None => 0, Anisotropy.Layered => 1, Anisotropy.Level => 3, _ => 5 }).Where(i => i > 0 || data.Dimension == 3)];

    private static Matrix<double> Logarithm(double[] s) =>
        Matrix<double>.Build.DenseOfRowArrays([s[1] - s[0] / 2, s[2], s[3]], [s[2], -s[1] - s[0] / 2, s[4]], [s[3], s[4], s[0]]);

    private static (Matrix<double> Axes, double[] LogRanges) Decompose(Matrix<double> logarithm)
    {
        var spectrum = logarithm.Evd(Symmetricity.Symmetric);
        return (spectrum.EigenVectors, [.. spectrum.EigenValues.Select(value => value.Real)]);
    }

    private double[] StretchesAt(double[] parameters)
    {
        var stretches = new double[Stretches];
        foreach (var (i, stretch) in Free(Data, Anisotropy).Zip(parameters.Skip(SillCount + Types.Length))) stretches[i] = stretch;
        return stretches;
    }

    private Frame ShapeAt(double[] parameters)
    {
        var (axes, logRanges) = Decompose(Logarithm(StretchesAt(parameters)));
        var perRange = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(logRanges, range => Math.Exp(-range)));
        return Frame.FromRows(axes * perRange * axes.Transpose());
    }
}
