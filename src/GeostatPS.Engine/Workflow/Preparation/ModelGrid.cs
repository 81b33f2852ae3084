using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>The grid that a model file describes, and the cells that its blocks need.</summary>
internal static class ModelGrid
{
    /// <summary>The run chooses no more cells than this, masked ones included; a caution then gives the error that is left.</summary>
    private const double MostCells = 60e6, MostPerBlock = 2000;

    /// <summary>The blocks if there is a BlockSize, and otherwise the cells.</summary>
    public static Grid Named(ModelSettings settings, Samples samples, Ground ground, RunContext context)
    {
        var given = settings.Grid;
        double[] size = settings.BlockSize ?? given.Size!;
        var grid = given.Count is not null ? new Grid(given.Count, size, given.Origin, given.Azimuth)
            : ground is { Bodies.Count: > 0, KeepsRest: false } ? ground.GridAround(size, given.Azimuth)
            : GridFitting.Around(Reached(samples, ground), samples.Dimension, size, given.Azimuth, given.MaxDistance?.Take(2).Max() ?? 0);
        Require.Memory(200.0 * grid.CellCount, $"A model of {grid.CellCount:N0} cells", $"Use a larger {(settings.BlockSize is null ? "Grid.Size" : "BlockSize")}.");
        return given.MaxDistance is { } distance ? GridFitting.Near(grid, samples.InSpaceOf(grid).Locations, distance, context) : grid;
    }

    /// <param name="partsOnBlocks">The deposit with a cell for each block, which is asked for only if the cells are to be chosen.</param>
    public static int[] CellsPerBlock(ModelSettings settings, Grid blocks, Func<ModelPart[]> partsOnBlocks, RunContext context)
    {
        if (settings.Grid.Size is { } cell) return [.. blocks.Size.Select((side, axis) => WholeCells(side, cell[Math.Min(axis, cell.Length - 1)]))];

        var parts = partsOnBlocks();
        var supports = parts.Where(part => part.Samples.Names[0] == parts[0].Samples.Names[0]).Select(part => Support(settings, part, context.Quiet));

        // A simulated domain has grades in every cell, and about one latent field.
        int fields = settings.SimulatesDomains ? parts.Length + parts.DistinctBy(part => part.Domain.Name).Count() : 1;
        return BlockSupport.CellsPerBlock([.. supports], blocks.Dimension, Math.Min(MostPerBlock, MostCells / fields / blocks.CellCount));
    }

    public static Grid Refine(Grid blocks, int[] cellsPerBlock)
    {
        int cellCount = Grid.CheckedCellCount([.. blocks.Count.Zip(cellsPerBlock, (count, factor) => (double)count * factor)]);
        Require.Memory(40.0 * cellCount, $"A model of {cellCount:N0} cells", "Use a larger Grid.Size.");
        int[] factors = [.. cellsPerBlock, 1, 1];
        double ToFirst(int axis) => (1.0 / factors[axis] - 1) / 2;
        Point first = blocks.Centre(0) + blocks.Offset(ToFirst(0), ToFirst(1), ToFirst(2));
        var cells = new Grid(
            [.. blocks.Count.Zip(factors, (count, factor) => count * factor)], [.. blocks.Size.Zip(factors, (side, factor) => side / factor)],
            [.. blocks.Count.Select((_, axis) => first[axis])], blocks.Azimuth);
        if (blocks.ActiveCount == blocks.CellCount) return cells;

        var mask = new bool[cellCount];
        for (int row = 0; row < cells.Ny * cells.Nz; row++)
        {
            int firstBlock = blocks.Nx * (row % cells.Ny / factors[1] + blocks.Ny * (row / cells.Ny / factors[2]));
            for (int x = 0; x < cells.Nx; x++) mask[row * cells.Nx + x] = blocks.IsActive(firstBlock + x / factors[0]);
        }

        return cells.WithMask(mask);
    }

    private static Point[] Reached(Samples samples, Ground ground) =>
        samples.Dimension < 3 ? samples.Locations : [.. samples.Locations, .. ground.Corners];

    private static int WholeCells(double block, double cell)
    {
        double count = Math.Round(block / cell);
        return count is >= 1 and <= 1e6 && Math.Abs(count * cell - block) <= 1e-6 * block
            ? (int)count
            : throw SettingsBinder.Invalid($"A BlockSize of {block} is not a whole number of cells of {cell}. Change Grid.Size, or leave it out.");
    }

    private static BlockSupport Support(ModelSettings settings, ModelPart part, RunContext context) => part.Domain.Run(context, local =>
    {
        var samples = part.Samples.Only(0).MergeDuplicates(local);
        var given = part.Variograms?[0] as VariogramModel;
        if (given is not null && settings.Method is ModelMethod.Direct or ModelMethod.Copula) return new BlockSupport(given, null, part.Domain.Grid);
        var variogram = given ?? AutomaticVariogram.Fit(samples.With(samples.Names, [NormalScores.Fit(samples, null, local).Scores]), 1, local);
        return new(variogram.RequireBounded("Simulation"), new Histogram(samples.Values[0], samples.Weights), part.Domain.Grid);
    });
}
