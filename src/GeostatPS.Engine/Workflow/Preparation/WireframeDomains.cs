using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Workflow;

/// <summary>Gives each domain its fraction of each cell from its solids, and the samples that are logged as it or lie in them.</summary>
internal static class WireframeDomains
{
    public static Domain[] Split(ModelSettings settings, Ground ground, Table table, Samples samples, Grid cells, RunContext context)
    {
        var coder = new DomainCoder(ground.Bodies, ModelGround.Rest(settings), context);
        string? column = settings.DomainColumn ?? (settings.Drillholes is null ? null : CoreLog.SolidColumn);
        double[][] fractions = new CellFilling(ground, cells, context).Fractions;
        var logged = column is null ? null : table.Cells(column);
        string?[] labels = logged is null
            ? coder.Code(samples.Locations)
            : Array.ConvertAll(samples.Rows, row => NumberText.Write(logged.GetValue(row)));

        int unused = labels.Count(label => label is null || settings.Domain(label) is null);
        if (unused > 0) context.Warn($"{unused:N0} of {samples.Count:N0} samples are in none of the domains, and are not used.");

        List<Domain> domains = [];
        foreach (var (name, own) in coder.Names.Zip(fractions).Where(domain => !settings.Domain(domain.First)!.Skip))
        {
            int[] members = [.. Enumerable.Range(0, samples.Count).Where(i => ColumnNames.Same(labels[i] ?? "", name))];
            if (!own.AsSpan().ContainsAnyExcept(0)) context.Warn($"Domain '{name}' has no cell, so its {members.Length:N0} samples are not used.");
            else domains.Add(DomainSplitter.Enough(settings, name, samples, members, cells.WithFractions(own)));
        }

        return domains.Count > 0 ? [.. domains] : throw DomainSplitter.NoDomain();
    }
}
