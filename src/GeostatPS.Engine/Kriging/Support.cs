using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Kriging;

/// <summary>The box that a value is the average of; a point when its size is zero.</summary>
internal readonly record struct Support(Point Centre, Point Size = default)
{
    public bool IsPoint => Size.X == 0 && Size.Y == 0 && Size.Z == 0;

    /// <summary>The cells of a layout: points, unless they are scattered cells with sizes or <paramref name="blocks"/> is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Support[] Of(CellLayout layout, int[] cells, bool blocks)
    {
        blocks |= layout is PointSet { HasSizes: true };
        var supports = GC.AllocateUninitializedArray<Support>(cells.Length);
        for (int i = 0; i < cells.Length; i++) supports[i] = new(layout.Centre(cells[i]), blocks ? layout.CellSize(cells[i]).Keep(layout.Dimension) : default);
        return supports;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Point[] Centres(Support[] supports)
    {
        var centres = GC.AllocateUninitializedArray<Point>(supports.Length);
        for (int i = 0; i < supports.Length; i++) centres[i] = supports[i].Centre;
        return centres;
    }

    /// <summary>Reads sizes from one column for every axis, or one for each. A blank size is zero, with a warning.</summary>
    public static Point[] ReadSizes(Table table, IReadOnlyList<string> columns, Samples samples, NumberFormat format, RunContext context)
    {
        if (columns.Count != 1 && columns.Count < samples.Dimension)
        {
            throw Require.Invalid($"-Support names {columns.Count} columns for samples with {samples.Dimension} coordinates. Name one for all the axes, or one for each.");
        }

        double[][] axes = [.. columns.Take(samples.Dimension).Select(name => table.Numbers(name, format, context))];
        int blank = samples.Rows.Count(row => axes.Any(axis => double.IsNaN(axis[row])));
        if (blank > 0) context.Warn($"{blank:N0} samples have a blank size, which is taken as zero: a point along that axis.");
        double Size(int row, int axis) => axes[Math.Min(axis, axes.Length - 1)][row] switch
        {
            double.NaN => 0,
            >= 0 and var size => size,
            var negative => throw GeostatException.Of("InvalidSupport", $"Row {row + 1} has a size of {negative}. Sizes are zero, for a point, or more."),
        };
        return Array.ConvertAll(samples.Rows, row => new Point(Size(row, 0), Size(row, 1), Size(row, 2)).Keep(samples.Dimension));
    }
}
