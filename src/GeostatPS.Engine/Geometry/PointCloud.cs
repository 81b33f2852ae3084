namespace GeostatPS.Engine.Geometry;

/// <summary>Points in any number of dimensions, in the single precision that searches use: <c>Axes[axis][point]</c>.</summary>
internal readonly record struct PointCloud(float[][] Axes)
{
    public int Count => Axes[0].Length;

    public int Dimension => Axes.Length;

    /// <summary>
    /// Locations as seen in a frame. Measuring from a <paramref name="centre"/> among them keeps mine coordinates
    /// in the millions from using up the digits; give points and queries the same one.
    /// </summary>
    public static PointCloud From(ReadOnlySpan<Point> points, Frame frame, Point centre)
    {
        float[] x = new float[points.Length], y = new float[points.Length], z = new float[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            Point p = frame.Apply(points[i] - centre);
            (x[i], y[i], z[i]) = ((float)p.X, (float)p.Y, (float)p.Z);
        }

        return new([x, y, z]);
    }

    /// <summary>A location among the points that a few stray coordinates do not move: the median of up to 101 of them.</summary>
    public static Point Middle(ReadOnlySpan<Point> points)
    {
        var some = new Point[Math.Min(points.Length, 101)];
        for (int i = 0; i < some.Length; i++) some[i] = points[(int)((long)i * points.Length / some.Length)];
        double Median(int axis) => some.Select(p => p[axis]).Order().ElementAt(some.Length / 2);
        return new(Median(0), Median(1), Median(2));
    }

    /// <summary>The points with these indices, in that order.</summary>
    public PointCloud Take(int[] indices) => new(Array.ConvertAll(Axes, axis =>
    {
        var taken = GC.AllocateUninitializedArray<float>(indices.Length);
        for (int i = 0; i < taken.Length; i++) taken[i] = axis[indices[i]];
        return taken;
    }));
}
