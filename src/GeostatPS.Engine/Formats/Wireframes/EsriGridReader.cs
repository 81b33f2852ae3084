using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>An ESRI text grid of elevations, northernmost row first. The surface runs through the centres of its cells.</summary>
internal static class EsriGridReader
{
    public static void Read(IEnumerable<string> lines, MeshCollector meshes)
    {
        Dictionary<string, double> header = new(StringComparer.OrdinalIgnoreCase);
        List<double> heights = [];
        foreach (var (index, text) in lines.Index())
        {
            string[] words = text.Split([' ', '\t', '\u001A'], StringSplitOptions.RemoveEmptyEntries);
            double Number(string word) => ColumnNames.Same(word, "nan") ? double.NaN : MeshCollector.Number(word.Replace(',', '.'), index + 1);
            if (heights.Count == 0 && words is [[>= 'A', _, ..] key, var value] && !ColumnNames.Same(key, "nan")) header[key] = Number(value);
            else heights.AddRange(words.Select(Number));
            if (heights.Count > FileLimits.Triangles / 2) FileLimits.RequireTriangles(2.0 * heights.Count);
        }

        double Given(string key, string otherwise) => header.TryGetValue(key, out double value) || header.TryGetValue(otherwise, out value)
            ? value
            : throw MeshCollector.Invalid($"Its header has no {key}");
        double columns = Given("ncols", ""), rows = Given("nrows", "");
        double width = Given("cellsize", "dx"), depth = Given("cellsize", "dy");
        if (columns * rows != heights.Count || !double.IsInteger(columns) || !(columns >= 1 && width > 0 && depth > 0))
        {
            throw MeshCollector.Invalid($"It has {heights.Count:N0} elevations for {columns} x {rows} cells of {width}");
        }

        double west = Given("xllcorner", "xllcenter") + (header.ContainsKey("xllcorner") ? width / 2 : 0);
        double south = Given("yllcorner", "yllcenter") + (header.ContainsKey("yllcorner") ? depth / 2 : 0);
        if (width < 0.01 && Math.Abs(west) <= 360 && Math.Abs(south) <= 90)
        {
            throw GeostatException.Of("GeographicCoordinates", $"Its cells are in degrees of longitude and latitude. Project it first, to UTM or the mine's grid.");
        }

        double none = header.GetValueOrDefault("nodata_value", -9999);
        Point[] points = [.. heights.Select((height, i) => new Point(
            west + i % (int)columns * width, south + (rows - 1 - i / (int)columns) * depth, (float)height == (float)none ? double.NaN : height))];
        meshes.Add(null, points, Mesh.Lattice(points, (int)columns));
    }
}
