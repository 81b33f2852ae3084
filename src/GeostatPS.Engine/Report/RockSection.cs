using GeostatPS.Engine.Data;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Workflow;
using static GeostatPS.Engine.Report.ReportBlock;
using static GeostatPS.Engine.Reporting.Palette;

namespace GeostatPS.Engine.Report;

/// <summary>The part of the report on simulated domains.</summary>
internal sealed class RockSection(RunResult result, RockSummary rocks)
{
    private readonly RockModel model = result.Deposit.Rocks!.Model;

    public ReportSection Make()
    {
        string[] names = model.Samples.Categories.Names;
        var split = result.Summary.Pass.Table.Zip(rocks.FromRocks).OrderBy(one => one.First.Cutoff)
            .Select(one => new ReportRow([Number(one.First.Cutoff, 9), Percent(one.Second), Percent(1 - one.Second)]));
        var types = names.Select((name, type) => new ReportRow(
            [name, Number(model.Samples.Types.Count(own => own == type), 9), Percent(model.Recipe.Proportion[name]), Percent(rocks.Shares[type])]));
        var splits = model.Splits.Zip(model.Recipe.Variogram, (one, variogram) => new ReportRow([one.Text(names), variogram.Text]));
        return new("Rocks",
            Paragraph("Each realization of the grades lies in a realization of the rocks. Changing one and keeping the other shows how much of the "
                + "metal's variance each causes. Where the rocks cause most, more logging narrows the range more than more assays would."),
            Table($"Variance of the {result.Deposit.Property[0]} metal", 0, ["Cutoff", "From the rocks", "From the grades"], split),
            Table("Share of the volume", 1, ["Rock", "Samples", "Declustered", "Simulated"], types),
            Table("Splits", 2, ["Types", "Latent variogram"], splits),
            Plot("rocks", [.. Maps()]),
            List("Not tested", rocks.Untested));
    }

    private IEnumerable<Panel> Maps()
    {
        var example = result.Summary.Pass.Example;
        var domains = result.Blocks.Column(BlockSummary.Domain).Categories!;
        double[] first = Categories.Largest([.. domains.Names.Select(name => example.GetValues(Categories.ShareName(name)))]);
        foreach (var plane in example.Grid.Dimension > 2 ? [SectionPlane.XY, SectionPlane.XZ] : new[] { SectionPlane.XY })
        {
            yield return MapView.Of(example.Grid, result.Blocks.GetValues(BlockSummary.Domain), plane).DrawCodes("Most likely rock", domains);
            yield return MapView.Of(example.Grid, first, plane).DrawCodes("Rocks, realization 1", domains);
        }
    }
}
