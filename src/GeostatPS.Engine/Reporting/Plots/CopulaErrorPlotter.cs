using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Reporting;

/// <summary>A bin test: the map of its errors, and the contours of both joint CDFs.</summary>
[Plot("CopulaError", typeof(CopulaComparison), IsDefault = true)]
internal sealed class CopulaErrorPlotter : Plotter
{
    public override Figure Draw(PlotRequest request) => new([.. request.All<CopulaComparison>().SelectMany(Draw)]) { Columns = 2 };

    public static IEnumerable<Panel> Draw(CopulaComparison test)
    {
        int count = test.BinCount;
        double[] xs = [.. test.Bins.Take(count).Select(bin => bin.X)], ys = [.. test.Bins.Chunk(count).Select(row => row[0].Y)];

        // The map is drawn square, and then given the axes of the bins, whose units differ.
        double limit = Math.Max(test.MaximumError, 1e-6);
        var map = new MapView(new Grid([count, count]), [.. test.Bins.Select(bin => bin.Error)], SectionPlane.XY)
            .Draw("Estimate less reference", new(-limit, limit), $"{test.Family} copula; sum of squares {Palette.Number(test.SumOfSquares)}");
        (map.X.Title, map.X.Minimum, map.X.Maximum) = (test.Property[0], test.Minimum[0], xs[^1]);
        (map.Y.Title, map.Y.Minimum, map.Y.Maximum) = (test.Property[1], test.Minimum[1], ys[^1]);
        yield return map;

        double[] levels = [0.1, 0.3, 0.5, 0.7, 0.9];
        CopulaBin At(double x, double y) => test.Bins[Array.BinarySearch(ys, y) * count + Array.BinarySearch(xs, x)];
        var panel = new Panel("Joint CDF", test.Property[0], test.Property[1]);
        CopulaPlotter.Contours(panel, xs, ys, levels, (x, y) => At(x, y).Reference, Palette.Blue, $"{test.Reference} reference");
        yield return CopulaPlotter.Contours(panel, xs, ys, levels, (x, y) => At(x, y).Estimate, Palette.Red, $"{test.Family} copula");
    }
}
