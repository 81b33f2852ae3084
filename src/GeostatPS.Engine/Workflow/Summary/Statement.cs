using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Resources;

namespace GeostatPS.Engine.Workflow;

/// <summary>Each realization's tonnes and metal by domain, class and cutoff, from which any total can be had with its own range.</summary>
internal sealed class Statement
{
    private readonly Deposit deposit;
    private readonly double[] cutoffs;
    private readonly GroupTally[] tallies;
    private readonly int classCount;

    public Statement(Deposit deposit, RealizationPass pass, BlockModel summary, RunContext context)
    {
        this.deposit = deposit;
        cutoffs = [.. pass.Table.Select(row => row.Cutoff)];
        var layout = deposit.Blocks;
        double[]? classes = deposit.Settings.Classification is null ? null : summary.GetValues(ResourceClasses.Class);
        classCount = classes is null ? 1 : Enum.GetValues<ResourceClass>().Length;
        var blocks = Enumerable.Range(0, layout.Grid.CellCount);
        int Group(int block, int domain) => domain * classCount + (int)(classes?[block] ?? 1) - 1;
        int[] Groups(Func<int, int> domainOf) =>
            [.. blocks.Select(block => layout.Grid.IsActive(block) ? Group(block, domainOf(block)) : GroupTally.None)];
        int[][] groups = layout.Split is null
            ? [Groups(block => (int)layout.Domains[block] - 1)]
            : [.. deposit.Domains.Select((_, domain) => Groups(_ => domain))];
        double[] masses = [.. blocks.Select(block => layout.Grid.Volume(block) * (layout.Densities?[block] ?? layout.Density))];

        int properties = deposit.Property.Length;
        tallies = [.. Enumerable.Range(0, deposit.Settings.Count).Select(_ => new GroupTally(cutoffs, deposit.Domains.Length * classCount, properties))];
        foreach (var (start, values) in CellRanges.Read(pass.BlockFiles, layout.Split?.Names.Length ?? properties, context))
        {
            context.For(tallies.Length, index => Add(tallies[index], Array.ConvertAll(values, all => all[index]), groups, masses, start));
        }
    }

    /// <summary>Every domain and class apart, so that the rows of a property and a cutoff add up to the resource.</summary>
    public StatementRow[] Rows => [.. Lines(byDomain: true, byClass: true)];

    public IEnumerable<StatementRow> Lines(bool byDomain, bool byClass) =>
        from property in Enumerable.Range(0, deposit.Property.Length)
        from cutoff in cutoffs
        from domain in Choices(byDomain, deposit.Domains.Length)
        from rank in Choices(byClass && classCount > 1, classCount)
        select StatementRow.Of(Resource(property, cutoff, domain, rank).ToGradeTonnage()) with
        {
            Domain = domain is { } number ? deposit.Domains[number].Name : null,
            Class = ((ResourceClass?)(rank + 1))?.ToString(),
        };

    /// <param name="domain">From 0; left out, all. So is <paramref name="rank"/>, the class.</param>
    public StoredResource Resource(int property, double cutoff, int? domain = null, int? rank = null)
    {
        bool IsWanted(int group) => group / classCount == (domain ?? group / classCount) && group % classCount == (rank ?? group % classCount);
        int[] groups = [.. Enumerable.Range(0, deposit.Domains.Length * classCount).Where(IsWanted)];
        double factor = deposit.UnitOf(property).MetalFactor;
        return new(deposit.Property[property], cutoff, factor,
            Array.ConvertAll(tallies, tally => tally.Tonnage(groups, cutoff)),
            Array.ConvertAll(tallies, tally => tally.Content(groups, cutoff, property) * factor));
    }

    /// <summary>The cutoff applies to the whole block, as it is mined. Each domain in it then counts with its own mass and grades.</summary>
    private void Add(GroupTally tally, ReadOnlyMemory<double>[] values, int[][] groups, double[] masses, int start)
    {
        var layout = deposit.Blocks;
        var densities = deposit.Rocks is not null ? values[^1].Span : layout.DensityProperty is { } density ? values[density].Span : default;
        if (layout.Split is not { } split)
        {
            tally.Add(groups[0].AsSpan(start), masses.AsSpan(start), values, densities);
            return;
        }

        var own = new double[values[0].Length];
        for (int domain = 0; domain < groups.Length; domain++)
        {
            var shares = values[split.ShareAt(domain)].Span;
            for (int block = 0; block < own.Length; block++) own[block] = masses[start + block] * shares[block];
            tally.Add(groups[domain].AsSpan(start), own, values[(split.ShareAt(domain) + 1)..], densities, judged: values[0].Span);
        }
    }

    private static IEnumerable<int?> Choices(bool apart, int count) => apart ? Enumerable.Range(0, count).Cast<int?>() : [null];
}
