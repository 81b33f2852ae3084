using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Geometry;

/// <summary>The directions in which some places spread most and least, whatever way they are turned.</summary>
/// <param name="Spreads">The standard deviation along each axis, greatest first.</param>
internal sealed record PrincipalAxes(Point Centre, Frame Axes, double[] Spreads)
{
    /// <summary>Places that are this many times farther from the middle than nine in ten are strays.</summary>
    private const double Stray = 2.5;

    /// <summary>A few strays do not count.</summary>
    public static PrincipalAxes Of(Point[] places)
    {
        Point middle = PointCloud.Middle(places);
        double[] distances = [.. places.Select(place => (place - middle).Length).Order()];
        double limit = Stray * distances[(int)(0.9 * (places.Length - 1))];
        return OfAll(Array.FindAll(places, place => (place - middle).Length <= limit));
    }

    public static PrincipalAxes OfAll(Point[] places)
    {
        Point[] kept = Array.ConvertAll(places, place => place - places[0]);
        Point mean = kept.Aggregate((sum, offset) => sum + offset) * (1.0 / kept.Length);
        var moments = Matrix<double>.Build.Dense(3, 3, (i, j) => kept.Average(offset => (offset[i] - mean[i]) * (offset[j] - mean[j])));
        var spectrum = moments.Evd(Symmetricity.Symmetric);
        var rows = Matrix<double>.Build.Dense(3, 3, (axis, i) => spectrum.EigenVectors[i, 2 - axis]);
        return new(places[0] + mean, Frame.FromRows(rows), [.. spectrum.EigenValues.Select(value => Math.Sqrt(Math.Max(0, value.Real))).Reverse()]);
    }
}
