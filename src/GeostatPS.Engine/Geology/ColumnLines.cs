using System.Numerics;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>A solid, and the number of the body that it belongs to; -1 for a void.</summary>
internal sealed record Claim(Solid Solid, int Body);

/// <summary>
/// Measures one column of cells at a time by vertical lines, which are exact in height. They stand on a Hammersley set that
/// is shifted from column to column, so that the errors along a steep wall cancel. One serves one thread.
/// </summary>
/// <param name="claims">In order of priority.</param>
/// <param name="parts">The bodies, and the rest if it is wanted.</param>
internal sealed class ColumnLines(Grid grid, Claim[] claims, PlanIndex? surface, int parts, bool keepsRest)
{
    private readonly List<Crossing> crossings = [];
    private readonly Stretches free = new(), taken = new();
    private readonly Stretches[] insides = Array.ConvertAll(claims, _ => new Stretches());
    private readonly double floor = grid.Centre(0).Z - grid.Spacing.Z / 2;

    /// <summary>By part and layer: lines that fill some of a cell, and the change in the number that fill all of it.</summary>
    private readonly double[,] partial = new double[parts, grid.Nz + 1];
    private readonly int[,] whole = new int[parts, grid.Nz + 1];
    private double[] heights = [];

    /// <summary>The volume that each two bodies share.</summary>
    public double[,] Overlaps { get; } = new double[parts, parts];

    /// <summary>For each claim, its volume within the grid.</summary>
    public double[] Reached { get; } = new double[claims.Length];

    private double Roof => floor + grid.Nz * grid.Spacing.Z;

    public static Box Footprint(Grid grid, int column)
    {
        Point centre = grid.Centre(column), one = grid.Offset(0.5, 0.5, 0), other = grid.Offset(0.5, -0.5, 0);
        return Box.Around([centre + one, centre - one, centre + other, centre - other]);
    }

    /// <summary>Writes the column's fractions, and says whether the surface covers any of it.</summary>
    /// <param name="lines">A power of two.</param>
    /// <param name="beyond">The ground where the surface has ended; NaN if it does not go on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Measure(int column, int lines, double beyond, double[][] fractions)
    {
        var footprint = Footprint(grid, column);
        int[] near = [.. Enumerable.Range(0, claims.Length).Where(claim => claims[claim].Solid.Index.Touches(footprint))];
        if (!keepsRest && Array.TrueForAll(near, claim => claims[claim].Body < 0)) return true;
        if (near is [] && surface is null) lines = 1;

        bool isCovered = FindGround(column, lines, beyond);
        double area = grid.Spacing.X * grid.Spacing.Y / lines;
        for (int line = 0; line < lines; line++) Follow(Place(column, line, lines), heights[line], near, area);
        for (int part = 0; part < parts; part++) Write(part, column, lines, fractions[part]);
        return isCovered;
    }

    private Point Place(int column, int line, int lines)
    {
        uint mirrored = 0;
        for (int bit = 0; bit < BitOperations.Log2((uint)lines); bit++) mirrored = mirrored << 1 | (uint)(line >> bit & 1);
        var (row, x) = Math.DivRem(column, grid.Nx);
        double east = (0.5 + 0.618033988749895 * row + 0.414213562373095 * x) % 1;
        double north = (0.5 + 0.618033988749895 * x + 0.414213562373095 * row) % 1;
        return grid.Centre(column) + grid.Offset((line + east) / lines - 0.5, (mirrored + north) / lines - 0.5, 0);
    }

    /// <summary>Where the surface ends within the column, the lines beyond it take the mean of the others.</summary>
    private bool FindGround(int column, int lines, double beyond)
    {
        if (heights.Length != lines) heights = new double[lines];
        Array.Fill(heights, Roof);
        if (surface is null) return true;

        double sum = 0;
        int found = 0;
        for (int line = 0; line < lines; line++)
        {
            Point place = Place(column, line, lines);
            surface.Cross(place.X, place.Y, crossings);
            heights[line] = crossings is [.., var top] ? top.Z : double.NaN;
            if (crossings.Count > 0) (sum, found) = (sum + heights[line], found + 1);
        }

        bool isCovered = found > 0 || !double.IsNaN(beyond);
        heights.AsSpan().Replace(double.NaN, found > 0 ? sum / found : isCovered ? beyond : Roof);
        return isCovered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(Point place, double ground, int[] near, double area)
    {
        free.Clear();
        free.Add(floor, Math.Min(ground, Roof));
        for (int i = 0; i < near.Length; i++)
        {
            var (solid, body) = claims[near[i]];
            var inside = insides[near[i]];
            solid.Along(place.X, place.Y, crossings, inside);
            Reached[near[i]] += area * inside.Shared(inside, floor, Roof);
            free.Give(inside, taken);
            if (body < 0) continue;

            Count(taken, body);
            foreach (int earlier in near.AsSpan(0, i))
            {
                int rival = claims[earlier].Body;
                if (rival >= 0 && rival != body) Overlaps[rival, body] += area * inside.Shared(insides[earlier], floor, Roof);
            }
        }

        if (keepsRest) Count(free, parts - 1);
    }

    private void Count(Stretches stretches, int part)
    {
        foreach (var (low, high) in stretches.Parts)
        {
            double from = (low - floor) / grid.Spacing.Z;
            double to = Math.Min(grid.Nz, (high - floor) / grid.Spacing.Z);
            int first = Math.Min(grid.Nz, (int)from);
            whole[part, first]++;
            partial[part, first] -= from - first;
            whole[part, (int)to]--;
            partial[part, (int)to] += to - (int)to;
        }
    }

    private void Write(int part, int column, int lines, double[] fractions)
    {
        const double Rounding = 1e-7;
        int filling = 0;
        for (int layer = 0; layer <= grid.Nz; layer++)
        {
            filling += whole[part, layer];
            double fraction = (filling + partial[part, layer]) / lines;
            (whole[part, layer], partial[part, layer]) = (0, 0);
            if (fraction < Rounding || layer == grid.Nz) continue;

            int cell = column + layer * grid.Nx * grid.Ny;
            fractions[cell] = (fraction > 1 - Rounding ? 1 : fraction) * grid.Fraction(cell);
        }
    }
}
