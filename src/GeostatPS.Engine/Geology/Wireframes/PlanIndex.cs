using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Where a vertical line passes through a triangle.</summary>
internal readonly record struct Crossing(double Z, int Triangle) : IComparable<Crossing>
{
    public int CompareTo(Crossing other) => Z.CompareTo(other.Z);
}

/// <summary>A mesh's triangles in square bins in plan, so that a vertical line meets few that it does not cross.</summary>
internal sealed class PlanIndex
{
    private const int FewestBins = 1 << 14, MostBins = 1 << 22, EntriesPerTriangle = 16;

    private readonly Mesh mesh;
    private readonly double side;
    private readonly int columns, rows;
    private readonly int[] starts, entries;

    public PlanIndex(Mesh mesh)
    {
        this.mesh = mesh;
        Bounds = Box.Around(mesh.Vertices);
        int wanted = Math.Clamp(mesh.Count, FewestBins, MostBins);
        double longest = Math.Max(1e-9, Math.Max(Bounds.Size.X, Bounds.Size.Y));
        side = Math.Max(Math.Sqrt(Bounds.Size.X * Bounds.Size.Y / wanted), longest / wanted);

        // Long slivers lie in many bins, so they get larger ones.
        double reach = Enumerable.Range(0, mesh.Count).Select(mesh.Corners).Sum(Reach);
        side = Math.Max(side, reach / (EntriesPerTriangle * (double)mesh.Count + MostBins));
        columns = (int)(Bounds.Size.X / side) + 1;
        rows = (int)(Bounds.Size.Y / side) + 1;

        starts = new int[columns * rows + 1];
        Visit((bin, _) => starts[bin]++);
        for (int bin = 1; bin < starts.Length; bin++) starts[bin] += starts[bin - 1];
        entries = new int[starts[^1]];
        Visit((bin, triangle) => entries[--starts[bin]] = triangle);
    }

    public Box Bounds { get; }

    /// <summary>Whether any triangle may lie over or under a box.</summary>
    public bool Touches(Box box)
    {
        if (box.High.X < Bounds.Low.X || box.Low.X > Bounds.High.X || box.High.Y < Bounds.Low.Y || box.Low.Y > Bounds.High.Y) return false;
        for (int row = Row(box.Low.Y); row <= Row(box.High.Y); row++)
        {
            if (starts[row * columns + Column(box.High.X) + 1] > starts[row * columns + Column(box.Low.X)]) return true;
        }

        return false;
    }

    /// <summary>Puts the crossings of a vertical line in a list, lowest first. A line through an edge or a corner crosses just one of its triangles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(double x, double y, List<Crossing> found)
    {
        found.Clear();
        if (x < Bounds.Low.X || x > Bounds.High.X || y < Bounds.Low.Y || y > Bounds.High.Y) return;
        int bin = Row(y) * columns + Column(x);
        Point line = new(x, y);
        foreach (int triangle in entries.AsSpan(starts[bin]..starts[bin + 1]))
        {
            var (a, b, c) = mesh.Corners(triangle);
            (a, b, c) = (a - line, b - line, c - line);
            int turn = Turn(a, b);
            if (turn == 0 || Turn(b, c) != turn || Turn(c, a) != turn) continue;

            double ofA = Math.Abs(b.X * c.Y - b.Y * c.X), ofB = Math.Abs(c.X * a.Y - c.Y * a.X), ofC = Math.Abs(a.X * b.Y - a.Y * b.X);
            double whole = ofA + ofB + ofC;
            found.Add(new(whole > 0 ? a.Z + (ofB * (b.Z - a.Z) + ofC * (c.Z - a.Z)) / whole : a.Z, triangle));
        }

        if (found.Count > 1) found.Sort();
    }

    /// <summary>The exact side on which an edge passes the origin. An edge through it is judged from a point a hair east and a finer hair north.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Turn(Point from, Point to)
    {
        double left = from.X * to.Y, right = from.Y * to.X;
        if (left != right) return left > right ? 1 : -1;
        double rounding = Math.FusedMultiplyAdd(from.X, to.Y, -left) - Math.FusedMultiplyAdd(from.Y, to.X, -right);
        return Math.Sign(rounding != 0 ? rounding : from.Y != to.Y ? from.Y - to.Y : to.X - from.X);
    }

    private static double Reach((Point A, Point B, Point C) corners) =>
        Box.Around([corners.A, corners.B, corners.C]).Size is var size ? size.X + size.Y : 0;

    private int Column(double x) => (int)Math.Clamp((x - Bounds.Low.X) / side, 0, columns - 1);

    private int Row(double y) => (int)Math.Clamp((y - Bounds.Low.Y) / side, 0, rows - 1);

    /// <summary>Calls with each bin that a triangle lies in, and the triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(Action<int, int> visit)
    {
        double margin = 1e-4 * side;
        for (int triangle = 0; triangle < mesh.Count; triangle++)
        {
            var (a, b, c) = mesh.Corners(triangle);
            var box = Box.Around([a, b, c]);
            for (int row = Row(box.Low.Y); row <= Row(box.High.Y); row++)
            {
                double south = Bounds.Low.Y + row * side - margin, north = south + side + 2 * margin;
                var span = (West: double.MaxValue, East: double.MinValue);
                Widen(ref span, a, b, south, north);
                Widen(ref span, b, c, south, north);
                Widen(ref span, c, a, south, north);
                for (int column = Column(span.West - margin); column <= Column(span.East + margin); column++) visit(row * columns + column, triangle);
            }
        }
    }

    /// <summary>Widens a span from west to east by the part of an edge that lies in a band.</summary>
    private static void Widen(ref (double West, double East) span, Point from, Point to, double south, double north)
    {
        if (Math.Max(from.Y, to.Y) < south || Math.Min(from.Y, to.Y) > north) return;
        double Clipped(Point end) => from.Y == to.Y ? end.X : from.X + (to.X - from.X) * (Math.Clamp(end.Y, south, north) - from.Y) / (to.Y - from.Y);
        double first = Clipped(from), second = Clipped(to);
        span = (Math.Min(span.West, Math.Min(first, second)), Math.Max(span.East, Math.Max(first, second)));
    }
}
