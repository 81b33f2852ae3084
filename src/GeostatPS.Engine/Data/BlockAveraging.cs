using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>
/// Averages block models to larger cells. A block that is partly masked or unestimated, or reaches past the grid, holds the
/// mean of the cells that it has, and counts for their volume alone, so that tonnes and metal are conserved.
/// </summary>
/// <param name="factor">Cells to a block along each axis, or one number for all.</param>
public sealed class BlockAveraging(IReadOnlyList<int> factor)
{
    private BlockSums? sums;

    public BlockModel Resize(BlockModel model, RunContext? context = null)
    {
        string[] coded = Array.FindAll(model.Property, name => model.Column(name).Categories is not null);
        if (coded is []) return Average(model, context);

        // Each category is averaged as its indicator, which gives its share of the block.
        string ShareName(string variable, string category) => (coded.Length > 1 ? variable + "_" : "") + Categories.ShareName(category);
        OrderedDictionary<string, CellValues> numbers = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in model.Property)
        {
            if (model.Column(name).Categories is not { } categories) numbers[name] = model.Column(name);
            else
            {
                foreach (var (category, code) in categories.Names.Zip(categories.Codes))
                {
                    numbers.TryAdd(ShareName(name, category), Indicator(model.GetValues(name), code));
                }
            }
        }

        var blocks = Average(new(model.Grid, [.. numbers.Keys], [.. numbers.Values], model.Index, recipe: null), context);
        foreach (string name in coded)
        {
            var categories = model.Column(name).Categories!;
            blocks = blocks.With(name, categories.Commonest([.. categories.Names.Select(category => blocks.GetValues(ShareName(name, category)))]));
        }

        return blocks.Select([.. model.Property.Union(blocks.Property, StringComparer.OrdinalIgnoreCase)]);
    }

    private static CellValues Indicator(double[] codes, double code) =>
        new(Array.ConvertAll(codes, own => double.IsNaN(own) ? own : own == code ? 1 : 0));

    private BlockModel Average(BlockModel model, RunContext? context)
    {
        var grid = model.Grid as Grid ?? throw GeostatException.Of("GridExpected", $"Only a grid has larger cells; this block model is on scattered targets.");
        context ??= RunContext.Default;
        if (sums is null || !sums.Fine.SameCells(grid)) sums = new(grid, factor, "-Factor");
        double[][] means = Array.ConvertAll(model.Columns, values => sums.Means(1, (first, _, buffer) => values.Read(first, buffer), context)[0]);

        bool HasGap(double[] blocks) => blocks.Where((mean, block) => double.IsNaN(mean) && sums.Coarse.IsActive(block)).Any();
        return Array.Exists(means, HasGap) ? AroundGaps(model, grid, context) : new(sums.Coarse, model.Property, means, model.Index);
    }

    private static bool IsGap(Grid grid, double[] values, int cell) => grid.IsActive(cell) && double.IsNaN(values[cell]);

    /// <summary>A block has one volume for all its variables: that of the cells which have the first.</summary>
    private BlockModel AroundGaps(BlockModel model, Grid grid, RunContext context)
    {
        var cells = Enumerable.Range(0, grid.CellCount);
        double[] first = model.Values;
        bool hasValues = first.Any(value => !double.IsNaN(value));
        var filled = hasValues ? grid.WithFractions([.. cells.Select(cell => IsGap(grid, first, cell) ? 0 : grid.Fraction(cell))]) : grid;
        var blocks = new BlockSums(filled, factor, "-Factor");
        double[] MeanOf(Func<double, double> term, double[] values) => blocks.Means(1, (start, count, buffer) =>
        {
            for (int i = 0; i < count; i++) buffer[i] = term(values[start + i]);
            return buffer;
        }, context)[0];

        double[] MeanOfKnown(string name)
        {
            double[] values = model.GetValues(name);
            if (cells.Any(cell => IsGap(filled, values, cell)))
            {
                context.Warn($"'{name}' lacks a value in cells where '{model.Property[0]}' has one. Each block takes the mean of the others, which changes the metal; -Property '{name}' keeps it.");
            }
            else if (cells.Any(cell => IsGap(grid, first, cell) && values[cell] is not (0 or double.NaN)))
            {
                context.Warn($"'{name}' has values in cells where '{model.Property[0]}' has none, and those cells are left out. -Property '{name}' keeps them.");
            }

            double[] known = MeanOf(value => double.IsNaN(value) ? 0 : 1, values);
            return [.. MeanOf(value => double.IsNaN(value) ? 0 : value, values).Zip(known, (sum, share) => sum / share)];
        }

        return new(blocks.Coarse, model.Property, Array.ConvertAll(model.Property, MeanOfKnown), model.Index);
    }
}
