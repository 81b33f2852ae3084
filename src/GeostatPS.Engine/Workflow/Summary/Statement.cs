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
        int Group(int block) => layout.Grid.IsActive(block) ? ((int)layout.Domains[block] - 1) * classCount + (int)(classes?[block] ?? 1) - 1 : GroupTally.None;
        int[] groups = [.. Enumerable.Range(0, layout.Grid.CellCount).Select(Group)];
        double[] masses = [.. groups.Select((_, block) => layout.Grid.Volume(block) * (layout.Densities?[block] ?? layout.Density))];

        int properties = deposit.Property.Length;
        tallies = [.. Enumerable.Range(0, deposit.Settings.Count).Select(_ => new GroupTally(cutoffs, deposit.Domains.Length * classCount, properties))];
        foreach (var (start, values) in CellRanges.Read(pass.BlockFiles, properties, context))
        {
            context.For(tallies.Length, realization =>
            {
                var grades = Array.ConvertAll(values, all => all[realization]);
                var densities = layout.DensityProperty is { } density ? grades[density].Span : default;
                tallies[realization].Add(groups.AsSpan(start), masses.AsSpan(start), grades, densities);
            });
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

    private static IEnumerable<int?> Choices(bool apart, int count) => apart ? Enumerable.Range(0, count).Cast<int?>() : [null];
}
