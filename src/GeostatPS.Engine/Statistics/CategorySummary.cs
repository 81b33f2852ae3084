using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Statistics;

/// <summary>Counts how often each cell is of each category. It keeps no realization.</summary>
internal sealed class CategorySummary(string name, Categories categories, CellLayout layout)
{
    private readonly double[][] counts = Array.ConvertAll(categories.Names, _ => new double[layout.CellCount]);

    public void Add(BlockModel model)
    {
        var column = model.Column(name);
        if (!categories.IsSame(column.Categories))
        {
            throw GeostatException.Of("VariableMismatch", $"Realization {model.Index} has other categories of '{name}' than the first. Summarise one model at a time.");
        }

        // Blocks of several cells have each category's share, which says more than their commonest one.
        string[] shares = Array.ConvertAll(categories.Names, Categories.ShareName);
        if (shares.All(share => ColumnNames.Has(model.Property, share)))
        {
            foreach (var (own, share) in counts.Zip(shares)) AddShares(own, model.GetValues(share));
            return;
        }

        Span<double> buffer = stackalloc double[CellValues.Chunk];
        for (int start = 0; start < layout.CellCount; start += buffer.Length)
        {
            var codes = column.Read(start, buffer[..Math.Min(buffer.Length, layout.CellCount - start)]);
            for (int i = 0; i < codes.Length; i++)
            {
                if (categories.IndexOf(codes[i]) is >= 0 and var category) counts[category][start + i]++;
            }
        }
    }

    /// <summary>P_name for each category, the most likely one under the variable's own name, and the entropy in natural units.</summary>
    public BlockModel Finish()
    {
        double[] totals = [.. Enumerable.Range(0, layout.CellCount).Select(cell => counts.Sum(own => own[cell]))];
        double[][] chances = Array.ConvertAll(counts, own => own.Zip(totals, (count, total) => count / total).ToArray());
        double[] entropy = [.. totals.Select((_, cell) => chances.Sum(own => own[cell] == 0 ? 0 : -own[cell] * Math.Log(own[cell])))];
        CellValues[] columns = [.. chances.Select(own => new CellValues(own)), categories.Commonest(chances), new(entropy)];
        return new(layout, [.. categories.Names.Select(Categories.ShareName), name, "Entropy"], columns, index: 0, recipe: null);
    }

    private static void AddShares(double[] sums, double[] shares)
    {
        for (int cell = 0; cell < sums.Length; cell++) sums[cell] += double.IsNaN(shares[cell]) ? 0 : shares[cell];
    }
}
