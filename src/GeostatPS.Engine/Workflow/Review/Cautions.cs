using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;
using static GeostatPS.Engine.Reporting.Palette;

namespace GeostatPS.Engine.Workflow;

/// <summary>What is no failed check, and yet may rule the figures. Each text has its size and the key that settles it.</summary>
internal sealed class Cautions(RunSummary summary, RunContext context)
{
    private const double MuchCore = 0.05, ManyShort = 0.05, MuchCapped = 0.1, MuchInFew = 0.2, MuchFar = 0.1, MuchInSpike = 0.01;

    private readonly Deposit deposit = summary.Deposit;

    public string[] Find(PropertyReview[] reviews)
    {
        var ofFirst = reviews.Where(review => review.Name == deposit.Property[0]);
        IEnumerable<string?> found =
        [
            CoarseCells(ofFirst),
            .. deposit.Property.Select((_, property) => UnassayedCore(property)),
            .. reviews.SelectMany(review => new[] { ShortComposites(review), Capped(review), FewSamples(review), Spike(review), NarrowIntervals(review) }),
            FarMetal(),
        ];
        return [.. found.OfType<string>()];
    }

    private static string? Capped(PropertyReview review) => review.Part.Caps[review.Property] is { MetalRemoved: > MuchCapped and var removed } cap
        ? $"The cap of {Number(cap.Cap)} on {review.Label} removes {Percent(removed)} of the metal, from {Number(cap.CappedCount, 9)} samples. "
            + "Justify Cap or CapQuantile, or give the high grades a domain."
        : null;

    private static string? FewSamples(PropertyReview review)
    {
        var grades = review.Weighted;
        if (grades.Minimum < 0 || grades.Mean == 0) return null;
        int few = Math.Max(1, grades.Count / 100);
        double share = grades.Values.Zip(grades.Weights, (grade, weight) => grade * weight).TakeLast(few).Sum() / grades.Mean;
        return share > MuchInFew && grades.Count >= 20
            ? $"The {Number(few, 9)} highest of {Number(grades.Count, 9)} samples of {review.Label} hold {Percent(share)} of the metal. "
                + "See the capping plot, and set Cap or CapQuantile."
            : null;
    }

    private static string? NarrowIntervals(PropertyReview review)
    {
        if (review.Accuracy.Value is not { IsTooNarrow: true } accuracy) return null;
        string holes = accuracy.HoleCoverage is { } coverage ? $" and {Percent(coverage)} of the means of holes" : "";
        return $"The intervals of {review.Label} are too narrow: with holes left out, P10 to P90 holds {Percent(accuracy.Coverage)} of the samples{holes}, "
            + "where 80% is right. Review Variogram, or set DomainColumn.";
    }

    /// <summary>Rounding makes ties too, so a spike must stand well above the values on either side of it.</summary>
    private string? Spike(PropertyReview review)
    {
        const int Beside = 3, Fewest = 10, Times = 4;
        var grades = new Histogram(review.Uncapped.Values[0], review.Uncapped.Weights);
        double cap = review.Part.Caps[review.Property]?.Cap ?? double.PositiveInfinity;
        double? unsampled = deposit.Settings.Drillholes?.UnsampledGrades(deposit.Property)?[Array.IndexOf(deposit.Property, review.Name)];
        var ties = grades.Values.Zip(grades.Weights).GroupBy(sample => sample.First, sample => sample.Second).ToArray();
        int MostBeside(int i) => ties.Take(Math.Max(0, i - Beside)..(i + Beside + 1)).Where(tie => tie != ties[i]).Max(tie => (int?)tie.Count()) ?? 0;
        var spikes =
            from tie in ties.Index()
            let count = tie.Item.Count()
            where tie.Item.Key != unsampled && count >= Fewest && count > Times * MostBeside(tie.Index)
            let share = Math.Min(cap, tie.Item.Key) * tie.Item.Sum() / review.Weighted.Mean
            where share > MuchInSpike
            orderby share descending
            select $"{Number(count, 9)} samples of {review.Label} are exactly {Number(tie.Item.Key, 6)}, and hold {Percent(share)} of the metal. "
                + "If that is an old detection limit or a code, correct the data or set MissingValue or BelowDetection.";
        return spikes.FirstOrDefault();
    }

    private string? CoarseCells(IEnumerable<PropertyReview> reviews)
    {
        int[] cells = deposit.Blocks.CellsPerBlock;
        double Excess(PropertyReview review) =>
            new BlockSupport(review.Variogram, review.Summary.Recipe.IsGaussian ? review.Weighted : null, deposit.Blocks.Grid).Excess(cells);
        double excess = reviews.Max(Excess);
        if (excess <= BlockSupport.Tolerance) return null;
        string made = cells.All(count => count == 1) ? "Each block is one simulated point" : $"Each block is the mean of {string.Join(" × ", cells)} points";
        string size = double.IsFinite(excess) ? $"is {Percent(excess)} too high" : "comes from the nugget alone";
        string advice = deposit.Settings.BlockSize is null ? "Set BlockSize to the mining block."
            : deposit.Settings.Grid.Size is null ? "Set a finer Grid.Size, or a larger BlockSize."
            : "Leave out Grid.Size, and the cells are chosen for the BlockSize.";
        return $"{made}, so the blocks' variance {size}, which overstates the grade above a cutoff. {advice}";
    }

    private string? UnassayedCore(int property)
    {
        if (deposit.Data.Core is not { } core || core.UnassayedShare(property) is not (> MuchCore and var share)) return null;
        bool isSettled = deposit.Settings.Drillholes!.UnsampledGrades(deposit.Property) is { } grades && !double.IsNaN(grades[property]);
        return isSettled ? null : $"{Percent(share)} of the core has no assay of {deposit.Property[property]}, and is taken to be like the rest. "
            + "If it was passed over as barren, the metal is overstated. Set Drillholes.Unsampled.";
    }

    private string? ShortComposites(PropertyReview review)
    {
        if (deposit.Settings.Drillholes is not { MinimumLength: null, Length: { } length }) return null;
        double[] lengths = deposit.Data.Table.Numbers(review.Name.Trim() + "_Length");
        var samples = review.Samples;
        int[] shorter = [.. Enumerable.Range(0, samples.Count).Where(sample => lengths[samples.Rows[sample]] < length / 2)];
        double share = (double)shorter.Length / samples.Count;
        if (share <= ManyShort) return null;
        return $"{Percent(share)} of the composites of {review.Label} were assayed over less than half their length, and count as whole ones. Their mean is "
            + $"{Number(shorter.Average(sample => samples.Values[0][sample]), 3)}, against {Number(samples.Values[0].Average(), 3)} for all. Set Drillholes.MinimumLength.";
    }

    /// <summary>Within even drilling no block is as far from a hole as the holes are from each other.</summary>
    private string? FarMetal()
    {
        var samples = deposit.Pooled(deposit.Property[0]).MergeDuplicates(context);
        if (samples.Count < 3) return null;
        double spacing = DensityDeclustering.Of(samples.Locations, context).Spacing;
        var grid = deposit.Blocks.Grid;
        int[] blocks = Simulation.Conditioning.Spread(grid, 1 << 16);
        int[] nearest = NeighborIndex.Nearest(samples.Locations, Array.ConvertAll(blocks, grid.Centre), context, radius: spacing);
        double[] means = summary.Blocks.GetValues(BlockSummary.Name(deposit, 0, "Mean"));
        double Metal(int block) => Math.Abs(means[block]) * grid.Volume(block);
        double share = blocks.Where((_, i) => nearest[i] < 0).Sum(Metal) / blocks.Sum(Metal);
        return share > MuchFar
            ? $"{Percent(share)} of the metal lies more than {Number(spacing, 3)} from any hole, which is the spacing of the sparse drilling. "
                + "Its grade rests on the histogram alone. Set Grid.MaxDistance."
            : null;
    }
}
