using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using OxyPlot;

namespace GeostatPS.Engine.Reporting;

/// <summary>What is drawn over a slice of blocks: where it cuts solids and the ground, and the samples of the holes near it.</summary>
internal sealed record MapOverlay(IReadOnlyList<Wireframe> Solids, IReadOnlyList<Wireframe> Surfaces, Point[] Samples)
{
    /// <summary>As pixels, an outline of thousands of edges takes a few kilobytes, and a report has hundreds.</summary>
    private const int Pixels = 480;
    private const byte Clear = 0, Halo = 1, Hole = 2, Outline = 3, Ground = 4;
    private static readonly OxyColor[] Colors =
        [OxyColors.Transparent, OxyColors.White, Palette.Ink, OxyColor.Parse("#E6007E"), OxyColor.Parse("#8C510A")];

    /// <param name="toView">A place as shares of the map's width and height, and its distance from the slice in half blocks.</param>
    /// <param name="aspect">The map's width over its height.</param>
    public void Draw(Panel panel, Func<Point, Point> toView, double aspect)
    {
        var canvas = new Canvas((int)(Pixels * Math.Min(1, aspect)), (int)(Pixels / Math.Max(1, aspect)));
        Point[] near = [.. Samples.Select(toView).Where(place => Math.Abs(place.Z) <= 1)];
        foreach (var place in near) canvas.Dot(place, 2, Halo);
        foreach (var place in near) canvas.Dot(place, 1, Hole);
        foreach (var solid in Solids) Cut(solid.Mesh, toView, canvas, Outline);
        foreach (var surface in Surfaces) Cut(surface.Mesh, toView, canvas, Ground);
        if (canvas.Marks.AsSpan().ContainsAnyExcept(Clear))
        {
            panel.Image(canvas.Columns, canvas.Rows, Colors, (x, y) => canvas.Marks[x + y * canvas.Columns]);
        }
    }

    private static void Cut(Mesh mesh, Func<Point, Point> toView, Canvas canvas, byte mark)
    {
        var seen = mesh with { Vertices = Array.ConvertAll(mesh.Vertices, toView.Invoke) };
        static Point Level(Point from, Point to) => from + (to - from) * (from.Z / (from.Z - to.Z));
        for (int triangle = 0; triangle < seen.Count; triangle++)
        {
            var (a, b, c) = seen.Corners(triangle);
            if (a.Z > 0 == b.Z > 0 && a.Z > 0 == c.Z > 0) continue;

            // The corner that is alone on its side comes first.
            (a, b, c) = a.Z > 0 == b.Z > 0 ? (c, a, b) : a.Z > 0 == c.Z > 0 ? (b, c, a) : (a, b, c);
            canvas.Line(Level(a, b), Level(a, c), mark);
        }
    }

    private sealed record Canvas(int Columns, int Rows)
    {
        public byte[] Marks { get; } = new byte[Columns * Rows];

        public void Line(Point from, Point to, byte mark)
        {
            const int MostSteps = 100 * Pixels;
            int steps = (int)Math.Min(MostSteps, 1 + Pixels * (to - from).Length);
            for (int step = 0; step <= steps; step++) Dot(from + (to - from) * ((double)step / steps), 1, mark);
        }

        /// <param name="reach">Half its width in pixels.</param>
        public void Dot(Point place, int reach, byte mark)
        {
            if (place is not { X: >= 0 and <= 1, Y: >= 0 and <= 1 }) return;
            int column = (int)Math.Round(place.X * Columns), row = (int)Math.Round((1 - place.Y) * Rows);
            for (int y = Math.Max(0, row - reach); y < Math.Min(Rows, row + reach); y++)
            {
                for (int x = Math.Max(0, column - reach); x < Math.Min(Columns, column + reach); x++) Marks[x + y * Columns] = mark;
            }
        }
    }
}
