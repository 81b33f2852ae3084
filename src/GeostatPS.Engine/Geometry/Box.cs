namespace GeostatPS.Engine.Geometry;

/// <summary>A box along the coordinate axes.</summary>
internal readonly record struct Box(Point Low, Point High)
{
    public Point Size => High - Low;

    public Point Centre => Low + Size * 0.5;

    public bool Holds(Box other) => Around([Low, High, other.Low, other.High]) == this;

    public static Box Around(ReadOnlySpan<Point> points)
    {
        Point low = points[0], high = low;
        foreach (var p in points)
        {
            low = new(double.MinNative(low.X, p.X), double.MinNative(low.Y, p.Y), double.MinNative(low.Z, p.Z));
            high = new(double.MaxNative(high.X, p.X), double.MaxNative(high.Y, p.Y), double.MaxNative(high.Z, p.Z));
        }

        return new(low, high);
    }
}
