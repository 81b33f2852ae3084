using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Text formats have no mask, only cells without values.</summary>
internal static class BlockMasks
{
    /// <summary>Masks the cells that have no value, and clears the values of cells that are masked already.</summary>
    /// <param name="previous">The layout of the model before, which is reused when it is the same.</param>
    public static CellLayout Fit(CellLayout layout, double[][] values, CellLayout previous)
    {
        if (layout is not Grid grid) return layout;
        var fractions = new double[grid.CellCount];
        bool same = true;
        for (int cell = 0; cell < fractions.Length; cell++)
        {
            foreach (double[] variable in values)
            {
                if (!grid.IsActive(cell)) variable[cell] = double.NaN;
                else if (!double.IsNaN(variable[cell])) fractions[cell] = grid.Fraction(cell);
            }

            same &= fractions[cell] > 0 == previous.IsActive(cell);
        }

        return same || !fractions.AsSpan().ContainsAnyExcept(0) ? previous : new Grid(grid.Count, grid.Size, grid.Origin, grid.Azimuth, fractions);
    }
}
