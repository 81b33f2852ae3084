using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>
/// The inside of a wireframe, told by counting crossings along vertical lines, for which it does not matter which way a triangle
/// faces. A shell wholly within another is a cavity; shells that overlap are one body.
/// </summary>
internal sealed class Solid
{
    /// <summary>The most of its area that may be gaps. A lid that large on a ball cuts off 0.2% of it.</summary>
    private const double MostGapShare = 0.025;
    private const int Probes = 64, LinesAcross = 1024;

    private readonly Mesh closed = new([], []);
    private readonly int[] shellOf = [];

    /// <summary>For each shell, 1 for a body and -1 for a cavity.</summary>
    private readonly int[] signs = [];
    private readonly PlanIndex? index;

    public Solid(Mesh mesh)
    {
        var repair = new MeshRepair(mesh);
        IsClosed = repair.Gaps.Length == 0;
        LargestGap = repair.Gaps.MaxBy(gap => gap.Area);
        GapShare = repair.Gaps.Sum(gap => gap.Area) / repair.Area;
        if (!(GapShare <= MostGapShare)) return;

        closed = repair.Closed;
        shellOf = repair.Shells;
        index = new(closed);
        signs = Signs();
        Volume = Measure();
    }

    public bool IsClosed { get; }

    public bool HasInside => Volume > 0;

    public Gap? LargestGap { get; }

    public double GapShare { get; }

    public double Volume { get; }

    public PlanIndex Index => index!;

    public bool Contains(Point location) => Contains(location, [], new());

    /// <param name="crossings">Scratch space, as is <paramref name="inside"/>.</param>
    public bool Contains(Point location, List<Crossing> crossings, Stretches inside)
    {
        if (location.Z < Index.Bounds.Low.Z || location.Z > Index.Bounds.High.Z) return false;
        Along(location.X, location.Y, crossings, inside);
        return inside.Holds(location.Z);
    }

    /// <summary>Sets the stretches of a vertical line that are inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Along(double x, double y, List<Crossing> crossings, Stretches inside)
    {
        Index.Cross(x, y, crossings);
        inside.Clear();
        int depth = 0;
        for (int i = 0; i < crossings.Count; i++)
        {
            int shell = shellOf[crossings[i].Triangle];
            int earlier = signs.Length == 1 ? i : 0;
            for (int j = 0; j < i && signs.Length > 1; j++) earlier += shellOf[crossings[j].Triangle] == shell ? 1 : 0;
            if (depth > 0) inside.Add(crossings[i - 1].Z, crossings[i].Z);
            depth += earlier % 2 == 0 ? signs[shell] : -signs[shell];
        }
    }

    private int[] Signs()
    {
        List<Crossing> crossings = [];
        IEnumerable<int> ShellsAround(Point place)
        {
            Index.Cross(place.X, place.Y, crossings);
            var below = crossings.Where(crossing => crossing.Z < place.Z).CountBy(crossing => shellOf[crossing.Triangle]);
            return [.. below.Where(shell => shell.Value % 2 == 1).Select(shell => shell.Key)];
        }

        if (shellOf.Max() == 0) return [1];
        var shells = Enumerable.Range(0, closed.Count).GroupBy(triangle => shellOf[triangle])
            .Select(shell => shell.SelectMany(triangle => closed.Triangles[(3 * triangle)..(3 * triangle + 3)])
                .Distinct().Select(vertex => closed.Vertices[vertex]).ToArray())
            .ToArray();
        Box[] boxes = Array.ConvertAll(shells, corners => Box.Around(corners));
        int Depth(Point[] corners, int shell) => corners.Where((_, i) => i % (1 + corners.Length / Probes) == 0).Select(ShellsAround)
            .Aggregate((some, others) => [.. some.Intersect(others)]).Count(outer => outer != shell && boxes[outer].Holds(boxes[shell]));
        return [.. shells.Select((corners, shell) => Depth(corners, shell) % 2 == 0 ? 1 : -1)];
    }

    /// <summary>The prisms under the roofs, less those under the floors. That is exact unless shells cut each other; then lines are summed.</summary>
    private double Measure()
    {
        var parts = new double[(closed.Count + 4095) / 4096];
        RunContext.Default.ForRanges(closed.Count, 4096, (start, end) => parts[start / 4096] = Prisms(start, end));
        double exact = parts.Sum();
        if (signs.Length == 1) return exact;

        var rows = new double[LinesAcross];
        RunContext.Default.For(LinesAcross, row => rows[row] = LengthInside(row));
        double summed = rows.Sum() * Index.Bounds.Size.X * Index.Bounds.Size.Y / LinesAcross / LinesAcross;
        return Math.Abs(summed - exact) <= 1e-3 * exact || summed == 0 ? exact : summed;
    }

    private double Prisms(int start, int end)
    {
        List<Crossing> crossings = [];
        Stretches inside = new();
        double hair = 1e-8 * Index.Bounds.Size.Length, sum = 0;
        for (int triangle = start; triangle < end; triangle++)
        {
            var (a, b, c) = closed.Corners(triangle);
            Point middle = a + (b - a + (c - a)) * (1.0 / 3);
            Along(middle.X, middle.Y, crossings, inside);
            if (crossings.FindIndex(crossing => crossing.Triangle == triangle) is not (>= 0 and var own)) continue;

            int roof = (inside.Holds(crossings[own].Z - hair) ? 1 : 0) - (inside.Holds(crossings[own].Z + hair) ? 1 : 0);
            int coinciding = crossings.Count(other => Math.Abs(other.Z - crossings[own].Z) < hair);
            sum += roof * Math.Abs((b - a).Cross(c - a).Z) / 2 * (middle.Z - Index.Bounds.Centre.Z) / coinciding;
        }

        return sum;
    }

    private double LengthInside(int row)
    {
        List<Crossing> crossings = [];
        Stretches inside = new();
        var (low, size) = (Index.Bounds.Low, Index.Bounds.Size);
        double sum = 0;
        for (int column = 0; column < LinesAcross; column++)
        {
            // No two lines share a coordinate, so a wall along an axis is not rounded to the lattice.
            double east = (column + (row * 633 % LinesAcross + 0.5) / LinesAcross) / LinesAcross;
            double north = (row + (column * 633 % LinesAcross + 0.5) / LinesAcross) / LinesAcross;
            Along(low.X + east * size.X, low.Y + north * size.Y, crossings, inside);
            sum += inside.Length;
        }

        return sum;
    }
}
