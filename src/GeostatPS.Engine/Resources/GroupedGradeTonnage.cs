using System.Globalization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Resources;

/// <summary>Tonnes and metal above cutoffs, for each combination of codes such as domain and class.</summary>
/// <param name="names">The variables that hold the codes.</param>
/// <param name="codes">The block model that has them; left out, each realization has its own.</param>
internal sealed class GroupedGradeTonnage(string[] names, BlockModel? codes, GroupedGradeTonnage.Options options)
{
    private const int MostGroups = 1000;

    private readonly Dictionary<string, (int Number, double[] Codes)> groups = [];
    private readonly List<(GroupTally Tally, int GroupCount)> tallies = [];
    private Start? start;

    public string[] Names => start?.Names ?? names;

    public void Add(BlockModel model, RunContext context)
    {
        start ??= Begin(model, context);
        model.RequireSameCells(start.First.Grid);
        int[] ofBlocks = start.FixedGroups ?? Groups(model, start.Names, context.Quiet);
        var tally = new GroupTally(start.Cutoffs, groups.Count, propertyCount: 1);
        double[]? densities = options.DensityProperty is { } name ? GradeTonnageCounter.Densities(model, name) : null;
        tally.Add(ofBlocks, start.Masses, [model.Numbers(start.Property).ToArray()], densities);
        tallies.Add((tally, groups.Count));
    }

    public IEnumerable<(object?[] Codes, GradeTonnage Row)> Finish() =>
        from one in groups.Values.OrderBy(one => one.Codes, Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))
        from cutoff in start!.Cutoffs
        select (Shown(one.Codes), Row(one.Number, one.Codes, cutoff));

    private object?[] Shown(double[] groupCodes) =>
        [.. Names.Zip(groupCodes, (name, code) => (codes ?? start!.First).Column(name).Categories?.Shown()(code) ?? code)];

    private GradeTonnage Row(int group, double[] groupCodes, double cutoff)
    {
        double[] Each(Func<GroupTally, double> figure) => [.. tallies.Select(one => group < one.GroupCount ? figure(one.Tally) : 0)];
        double[] tonnages = Each(tally => tally.Tonnage([group], cutoff));
        double[] metals = Each(tally => options.MetalFactor * tally.Content([group], cutoff, property: 0));
        var labels = Names.Zip(Shown(groupCodes), (name, code) => FormattableString.Invariant($"{name} {code}"));
        return new(start!.Property, cutoff, tonnages, metals, options.MetalFactor) { Group = string.Join(", ", labels) };
    }

    private Start Begin(BlockModel model, RunContext context)
    {
        if (codes is not null && !codes.Grid.SameCells(model.Grid))
        {
            throw GeostatException.Of("GridMismatch", $"-By is on other cells ({codes.Grid}) than the realizations ({model.Grid}). Give codes for the same blocks.");
        }

        string[] spelt = (codes ?? model).Resolve(names);
        var counter = new GradeTonnageCounter(options.Cutoffs, options.Density, options.MetalFactor, options.Property);
        counter.Add(model, codes is null && model.Property.Length == 1 + spelt.Length ? context.Quiet : context);
        var whole = counter.Finish();
        double[] masses = [.. Enumerable.Range(0, model.Grid.CellCount).Select(block => model.Grid.Volume(block) * options.Density)];
        int[] ofFirst = Groups(codes ?? model, spelt, context);
        return new(model, spelt, whole[0].Property, [.. whole.Select(row => row.Cutoff)], masses, codes is null ? null : ofFirst);
    }

    private int[] Groups(BlockModel holder, string[] spelt, RunContext context)
    {
        double[][] columns = Array.ConvertAll(spelt, holder.GetValues);
        int[] ofBlocks = [.. Enumerable.Repeat(GroupTally.None, holder.Grid.CellCount)];
        int uncoded = 0;
        foreach (int block in holder.Grid.ActiveCells())
        {
            double[] own = Array.ConvertAll(columns, column => column[block]);
            if (Array.Exists(own, double.IsNaN)) uncoded++;
            else ofBlocks[block] = Number(own);
        }

        if (uncoded > 0) context.Warn($"{uncoded:N0} blocks lack a code of {ColumnNames.Quote(spelt)}, and count in no group.");
        return ofBlocks;
    }

    private int Number(double[] own)
    {
        string key = string.Join(' ', own.Select(code => code.ToString(CultureInfo.InvariantCulture)));
        if (groups.TryGetValue(key, out var known)) return known.Number;
        if (groups.Count == MostGroups) throw Require.Invalid($"-By gives more than {MostGroups:N0} groups. Name variables that hold codes, not grades.");
        groups[key] = (groups.Count, own);
        return groups.Count - 1;
    }

    internal sealed record Options(string? Property, double[]? Cutoffs, double Density, string? DensityProperty, double MetalFactor);

    private sealed record Start(BlockModel First, string[] Names, string Property, double[] Cutoffs, double[] Masses, int[]? FixedGroups);
}
