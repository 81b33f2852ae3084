using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

/// <summary>Checks realizations of rock types: their samples, their proportions and their indicator variograms.</summary>
internal sealed class RockAudit
{
    /// <summary>The variogram of a rarer type is mostly chance.</summary>
    private const double Common = 0.05;

    private readonly RockRecipe.Stored recipe;
    private readonly Categories categories;
    private readonly CellLayout layout;
    private readonly (int Cell, int Datum)[] onData;
    private readonly int[] spread;
    private readonly RockLag[] lags;
    private readonly RockNearness? nearness;

    /// <summary>By type, and for variograms first by lag.</summary>
    private readonly RunningStatistics[] shares;
    private readonly RunningStatistics[][] variograms;

    /// <summary>For each cell of the spread, how many realizations gave it each type.</summary>
    private readonly int[,] tallies;
    private long wrong;

    public RockAudit(RockRecipe made, CellLayout layout)
    {
        (recipe, categories, this.layout) = (made.Content, made.Content.Samples.Categories, layout);
        onData = recipe.IsConditional ? CellSlots.OnData(CellSlots.Find(layout, recipe.Samples.Locations).Slots, recipe.Samples.Count) : [];
        spread = Conditioning.Spread(layout, 1 << 14);
        lags = layout is Grid grid ? new RockPairs(recipe, grid).Find() : [];
        bool areOffCentre = recipe.IsConditional && onData.Length < recipe.Samples.Count / 2;
        if (areOffCentre && layout is Grid cells && new RockNearness(recipe, cells) is { CanJudge: true } near) nearness = near;
        RunningStatistics[] ByType() => Array.ConvertAll(categories.Names, _ => new RunningStatistics());
        shares = ByType();
        tallies = new int[spread.Length, shares.Length];
        variograms = Array.ConvertAll(lags, _ => ByType());
    }

    public IEnumerable<int> CellsRead =>
    [
        .. spread,
        .. onData.Select(at => at.Cell),
        .. nearness?.Cells ?? [],
        .. lags.SelectMany(lag => lag.Cells).SelectMany(pair => new[] { pair.First, pair.Second }),
    ];

    /// <summary>The mean share of each type in the realizations so far.</summary>
    public double[] Shares => Array.ConvertAll(shares, share => share.Mean);

    private string Name => recipe.Samples.Name;

    public void Add(CellValues codes)
    {
        wrong += onData.Count(at => codes.At(at.Cell) != categories.Codes[recipe.Samples.Types[at.Datum]]);
        nearness?.Add(codes);
        double[] sampled = Array.ConvertAll(spread, codes.At);
        foreach (var (share, code) in shares.Zip(categories.Codes)) share.Push((double)sampled.AsSpan().Count(code) / sampled.Length);
        for (int i = 0; i < sampled.Length; i++)
        {
            if (categories.IndexOf(sampled[i]) is >= 0 and var type) tallies[i, type]++;
        }

        foreach (var (lag, own) in lags.Zip(variograms))
        {
            var pairs = Array.ConvertAll(lag.Cells, pair => (First: codes.At(pair.First), Second: codes.At(pair.Second)));
            foreach (var (variogram, code) in own.Zip(categories.Codes))
            {
                double parted = pairs.Average(pair => pair.First == code != (pair.Second == code) ? 0.5 : 0);
                variogram.Push(parted);
            }
        }
    }

    public CheckResult[] Judge(double tolerance, RunContext context)
    {
        const string Honoured = "Data honoured";
        CheckResult data = onData is [] ? CheckResult.Untested(Name, Honoured, "No sample is on a cell.")
            : new(Name, Honoured, wrong == 0, 0, wrong, 0, wrong == 0 ? "" : "Cells on samples have another type than the samples. The realizations were changed after they were made.");
        CheckResult[] samples = nearness is null ? [data] : onData is [] ? [nearness.Judge()] : [data, nearness.Judge()];
        return shares[0].Count < 2 ? samples : [.. samples, Proportions(tolerance, context), Variograms(tolerance)];
    }

    /// <summary>Conditional realizations share their samples, whose luck is about the spread between them, and does not average out.</summary>
    private double Noise(RunningStatistics figure) => figure.StandardDeviation * (3 / Math.Sqrt(figure.Count) + (recipe.IsConditional ? 1 : 0));

    private CheckResult Proportions(double tolerance, RunContext context)
    {
        double[] expected = recipe.IsConditional ? NearestShares(context) : recipe.Proportions;
        double bias = tolerance * (recipe.IsConditional ? 0.8 : 0.4);
        var parts = shares.Select((share, type) => (Label: $"'{categories.Names[type]}'", expected[type], share.Mean, bias + Noise(share)));
        return Worst("Proportions", parts, "Check the weights and the proportions; where the types are zoned, let the proportions follow a trend.");
    }

    /// <summary>
    /// Cells within half the range of a sample count for its type, and the others by the target. The recipe does not keep a target that
    /// varies, so then those others count as they were simulated, and only the near ones are judged.
    /// </summary>
    private double[] NearestShares(RunContext context)
    {
        var search = SearchEllipsoid.For(recipe.Variograms[0]);
        int[] nearest = NeighborIndex.Nearest(recipe.Samples.Locations, Array.ConvertAll(spread, layout.Centre), context, search.Frame, radius: 0.5);
        double Far(int cell, int type) => recipe.Varies ? (double)tallies[cell, type] / shares[type].Count : recipe.Proportions[type];
        double Share(int cell, int type) => nearest[cell] < 0 ? Far(cell, type) : recipe.Samples.Types[nearest[cell]] == type ? 1 : 0;
        return [.. recipe.Proportions.Select((_, type) => Enumerable.Range(0, spread.Length).Average(cell => Share(cell, type)))];
    }

    private CheckResult Variograms(double tolerance)
    {
        const string Check = "Indicator variogram";
        var parts = (
            from lag in lags.Zip(variograms)
            from type in Enumerable.Range(0, shares.Length)
            where shares[type].Mean is > Common and < 1 - Common && double.IsFinite(lag.First.Expected[type])
            let sill = shares[type].Mean * (1 - shares[type].Mean)
            let expected = sill * lag.First.Expected[type]
            let sampling = 3 * sill * lag.First.Error[type] + 3 * Math.Sqrt(expected / lag.First.Cells.Length)
            let allowed = 4 * tolerance * expected + sampling + Noise(lag.Second[type])
            select ($"'{categories.Names[type]}' at {lag.First.Name}", expected, lag.Second[type].Mean, allowed)).ToList();
        return parts.Count == 0 ? CheckResult.Untested(Name, Check, "It needs a grid, and pairs of samples that lie as its cells do.")
            : Worst(Check, parts, "Review the latent variograms, or give a tree in which this type has a split of its own.");
    }

    private CheckResult Worst(string check, IEnumerable<(string Label, double Expected, double Observed, double Allowed)> parts, string remedy)
    {
        var (label, expected, observed, allowed) = parts.MaxBy(part => Math.Abs(part.Observed - part.Expected) / (part.Allowed + double.Epsilon));
        bool passed = Math.Abs(observed - expected) <= allowed;
        string advice = FormattableString.Invariant($"Too {(observed > expected ? "high" : "low")}: {observed:G3} for {label}, against {expected:G3}. {remedy}");
        return new(Name, check, passed, expected, observed, allowed, passed ? "" : advice);
    }
}
