using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>Finds the cells that need no value of their own: masked ones, those on a datum, and repeated targets.</summary>
internal static class CellSlots
{
    /// <summary>A datum this near a centre, in cells, is on it. That is far above the rounding of UTM coordinates.</summary>
    private const double Coincident = 1e-6;

    /// <summary>The cells to simulate, and for each other cell: its datum, -1 if masked, or -2 - c if it repeats cell c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] Free, int[] Slots) Find(CellLayout layout, Point[] data)
    {
        const int Free = int.MaxValue;
        var slots = GC.AllocateUninitializedArray<int>(layout.CellCount);
        for (int cell = 0; cell < slots.Length; cell++) slots[cell] = layout.IsActive(cell) ? Free : -1;
        if (layout is Grid grid)
        {
            foreach (var (cell, datum) in OnCentres(grid, data)) slots[cell] = datum;
        }
        else
        {
            var taken = data.Index().ToDictionary(datum => datum.Item, datum => datum.Index);
            for (int cell = 0; cell < slots.Length; cell++)
            {
                if (!taken.TryAdd(layout.Centre(cell), -2 - cell)) slots[cell] = taken[layout.Centre(cell)];
            }
        }

        var free = GC.AllocateUninitializedArray<int>(slots.AsSpan().Count(Free));
        for (int cell = 0, next = 0; next < free.Length; cell++)
        {
            if (slots[cell] == Free) free[next++] = cell;
        }

        return (free, slots);
    }

    /// <summary>The active cells of a grid whose centre is on a datum, each with the first such datum.</summary>
    public static (int Cell, int Datum)[] OnCentres(Grid grid, Point[] data)
    {
        SortedDictionary<int, int> found = [];
        for (int datum = 0; datum < data.Length; datum++)
        {
            int cell = grid.Locate(data[datum]);
            if (cell < 0 || !grid.IsActive(cell)) continue;
            Point fromCentre = grid.ToCells(data[datum]) - grid.ToCells(grid.Centre(cell));
            if (fromCentre.Length < Coincident) found.TryAdd(cell, datum);
        }

        return [.. found.Select(pair => (pair.Key, pair.Value))];
    }

    /// <summary>Gives each repeated target the slot of the cell that it repeats.</summary>
    public static void ResolveTwins(int[] slots)
    {
        for (int cell = slots.AsSpan().IndexOfAnyExceptInRange(-1, int.MaxValue); cell >= 0 && cell < slots.Length; cell++)
        {
            if (slots[cell] < -1) slots[cell] = slots[-2 - slots[cell]];
        }
    }

    /// <summary>The cells that lie on a datum, each with that datum.</summary>
    public static (int Cell, int Datum)[] OnData(int[] slots, int dataCount)
    {
        List<(int, int)> found = [];
        for (int cell = 0; dataCount > 0 && slots.AsSpan(cell).IndexOfAnyInRange(0, dataCount - 1) is >= 0 and var skip; cell++)
        {
            cell += skip;
            found.Add((cell, slots[cell]));
        }

        return [.. found];
    }
}
