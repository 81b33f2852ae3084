using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;
using GeostatPS.Engine.Workflow;

using static GeostatPS.Engine.Reporting.Palette;
using static GeostatPS.Engine.Report.ReportBlock;

namespace GeostatPS.Engine.Report;

/// <summary>The parts of the report that a geologist reviews.</summary>
internal sealed class EvidenceSections(ModelResults results, RunContext context)
{
    private const int BootstrapDraws = 400;

    /// <summary>Each property of each domain.</summary>
    private readonly Item[] items = [.. results.Audits.SelectMany(audit => audit.Part.Samples.Names.Select((name, i) => new Item(audit, i, audit.Part.Label(name))))];

    public ReportSection Data() => new("Data",
    [
        Table(results.Settings.Drillholes is { } holes ? $"Composites of length {Number(holes.Length!.Value)}, before capping and weighting" : "Samples, before capping and weighting", 1,
            ["Property", "Count", "Minimum", "Median", "Mean", "Maximum", "Std. dev.", "Cap", "Capped", "Metal removed"], items.Select(item =>
            {
                var (raw, cap) = (new Histogram(item.Part.Uncapped.Values[item.Property]), item.Part.Caps[item.Property]);
                string[] capping = cap is null ? ["none", "–", "–"] : [Number(cap.Cap), Number(cap.CappedCount, 9), $"{Number(100 * (cap.MetalRemoved ?? 0), 2)}%"];
                return new ReportRow([item.Label, Number(raw.Count, 9), .. new[] { raw.Minimum, raw.Quantile(0.5), raw.Mean, raw.Maximum, raw.StandardDeviation }.Select(value => Number(value)), .. capping]);
            })),
        Plot("data", [.. results.Deposit.Property.Select(results.Deposit.Pooled).SelectMany(samples =>
            new[] { MapPlotter.Draw(samples), samples.Dimension > 2 ? MapPlotter.Draw(samples, SectionPlane.XZ) : HistogramPlotter.Draw(samples.Names[0], new(samples.Values[0]), "As sampled") })]),
    ]);

    public ReportSection Declustering() => new("Declustering",
        Paragraph("Holes often cluster where grades are high. Weights give each sample the share of the ground that it stands for, and the simulation aims at the weighted histogram."),
        Table(null, 2, ["Property", "Weights", "Plain mean", "Declustered mean", "Mean of the model"], items.Select(item => new ReportRow(
        [
            item.Label, item.Part.DeclusterSize is { } size ? $"cells of {string.Join(" × ", size.Select(side => Number(side, 3)))}" : results.Settings.Weight is { } column ? $"column {column}" : results.Settings.Decluster ? "nearest volume" : "none",
            Number(item.Samples.Values[0].Average()), Number(item.Weighted.Mean), Number(item.Audit.Means(item.Property).Average()),
        ]))),
        Plot("weights", [.. items.Where(item => item.Samples.HasWeights).Select(item => HistogramPlotter.Draw(item.Label, item.Weighted, "Declustered", (new(item.Samples.Values[0]), "As sampled")))]));

    public ReportSection Variograms() => new("Variograms",
    [
        Table(null, 3, ["Property", "Source", "Model"], items.Select(item => new ReportRow([item.Label, item.Part.Variograms is null ? "fitted" : "given", item.Audit.Recipe.Variogram[item.Property].Text]))),
        Paragraph(results.Settings.Method switch
        {
            ModelMethod.Gaussian or ModelMethod.TurningBands => "These are the variograms of the normal scores.",
            ModelMethod.Msnt => "These are the variograms of the MSNT factors.",
            ModelMethod.Copula when results.Audits.All(audit => audit.Recipe.IsGaussian) => "These are the variograms of the copula's independent scores.",
            _ => "These are in original units. The lags are scaled from the samples' plain variance to the sill.",
        }),
        .. Optional("variogram", item =>
        {
            var variable = item.Audit.Recipe.Kriged[item.Property];
            var kriged = new Samples([item.Label], [variable.Conditioning], variable.Locations, item.Samples.Dimension);
            double scale = item.Audit.Recipe.IsGaussian ? 1 : variable.Variogram.Sill / new Histogram(variable.Conditioning).Variance;
            var lags = item.Part.Fit is { } fit ? ExperimentalVariogram.Measure(kriged, fit.Lags, context) : AutomaticVariogram.Measure(kriged, context);
            return VariogramPlotter.Draw([.. lags.Select(lag => lag with { Value = lag.Value * scale })], [variable.Variogram]);
        }),
    ]);

    public ReportSection ProportionalEffect() => new("Proportional effect",
    [
        Paragraph("Where the spread of nearby samples rises with their mean, rich ground is less certain. The simulation reproduces the part that the normal score transform removes; a trend that is left in the scores it does not."),
        .. Optional("effect", item => ProportionalEffectPlotter.Draw(new ProportionalEffect(item.Samples, new(item.Samples, null, new(), context), 0, context))),
    ]);

    public ReportSection Maps()
    {
        var (summary, names) = (results.Summary, results.Deposit.Property);
        MapView View(string variable, SectionPlane plane = SectionPlane.XY) => MapView.Of(summary.Grid, summary.GetValues(variable), plane);
        List<Panel> panels = [];
        foreach (var (i, name) in names.Index())
        {
            var scale = ColorScale.Of(results.Examples[i].Values);
            Panel Grade(string statistic, SectionPlane plane = SectionPlane.XY) => View(results.SummaryName(i, statistic), plane).Draw($"{statistic} of {name}", scale);
            panels.AddRange(Grade("Mean"), results.Examples[i].Draw($"{name}, realization 1", scale), Grade("P10"), Grade("P90"));
            if (summary.Grid is Grid { Nz: > 1 }) panels.AddRange(Grade("Mean", SectionPlane.XZ), Grade("Mean", SectionPlane.YZ));
        }

        if (results.Settings.Cutoff is [double cutoff, ..])
        {
            panels.Add(View(results.SummaryName(0, FormattableString.Invariant($"Above{cutoff}"))).Draw($"Chance that {names[0]} is at least {Number(cutoff, 9)}", new(0, 1)));
        }

        if (results.Settings.Classification is not null) panels.Add(View(nameof(BlockClasses.Class)).DrawCodes("Class", Enum.GetNames<ResourceClass>(), ranked: true));
        if (results.Deposit is { Domains: { Length: > 1 } domains, Grid: var cells })
        {
            var codes = new double[cells.CellCount];
            Array.Fill(codes, double.NaN);
            foreach (var (i, domain) in domains.Index()) Array.ForEach(domain.Grid.ActiveCells(), cell => codes[cell] = i + 1);
            panels.Add(MapView.Of(cells, codes).DrawCodes("Domains", [.. domains.Select(domain => domain.Name!)], ranked: false));
        }

        return new("Maps", [.. panels.Chunk(2).Select((pair, i) => Plot($"map{i}", pair))]);
    }

    public ReportSection Swaths() => new("Swath plots",
    [
        Paragraph("The model should follow the samples through each slice, more smoothly than they do. A lasting gap points to a trend, or to a domain that should be modelled apart."),
        .. results.Swaths.Select((swaths, i) => Plot($"swath{i}", [.. swaths.Draw()])),
    ]);

    public ReportSection Checks() => new("Checks",
    [
        Paragraph("Each check compares the realizations with what their own model and samples lead one to expect, allowing for chance. A check with several parts shows the part that comes nearest to failing."),
        Table(null, 3, ["Property", "Check", "Result", "Expected", "Observed", "Allowed"], results.Checks.Select(check => new ReportRow(
            [check.Subject, check.Check, check.Passed ? "passed" : "failed", Number(check.Expected), Number(check.Observed), "±" + Number(check.Allowed, 2)], !check.Passed))),
        .. results.Audits.Select((audit, i) => Plot($"check{i}", [.. audit.Reproduction.Panels.Concat(Scatters(audit)).Select(panel => InDomain(panel, audit.Part))])),
    ]);

    public ReportSection MeanUncertainty()
    {
        List<ReportRow> rows = [];
        var plots = Optional("mean", item =>
        {
            var samples = item.Samples.MergeDuplicates(context);
            var variogram = results.Settings.Method is ModelMethod.Gaussian or ModelMethod.TurningBands ? item.Audit.Recipe.Variogram[item.Property]
                : AutomaticVariogram.Fit(samples.With(samples.Names, [NormalScores.Fit(samples, null, context).Scores]), 1, context);
            MeanUncertainty[] methods = [.. new[] { null, variogram }.Select(model => BootstrapMeanUncertainty.Estimate(samples, model, BootstrapDraws, item.Part.Seed, context))];
            var simulated = new Histogram(item.Audit.Means(item.Property));
            void Row(string method, params double[] figures) => rows.Add(new([item.Label, method, .. figures.Select(figure => Number(figure))]));
            Row("These realizations", simulated.Mean, simulated.StandardDeviation, simulated.Quantile(0.1), simulated.Quantile(0.9));
            foreach (var (method, name) in methods.Zip(["Bootstrap", "Spatial bootstrap"])) Row(name, method.Mean, method.StandardDeviation, method.P10, method.P90);
            return [MeanUncertaintyPlotter.Draw(methods).Vertical(simulated.Quantile(0.1), "P10 and P90 of the realizations", Ink).Vertical(simulated.Quantile(0.9), null, Ink)];
        });
        return new("Uncertainty in the mean",
        [
            Paragraph("The bootstrap shows how far the declustered mean might move with other samples; the spatial bootstrap allows for their correlation, and is the cautious bound. "
                + (results.Settings.ParameterUncertainty ? "Each realization has its own histogram from it, and still honours the samples." : "The realizations all share one histogram, so their spread leaves this out.")),
            Table(null, 2, ["Property", "Method", "Mean", "Std. dev.", "P10", "P90"], rows), .. plots,
        ]);
    }

    private static Panel InDomain(Panel panel, ModelPart part)
    {
        if (part.Domain.Name is { } domain && !panel.Model.Title.Contains($" in {domain}", StringComparison.Ordinal)) panel.Model.Title = part.Label(panel.Model.Title);
        return panel;
    }

    /// <summary>The first property against each of the others, which head the scatter matrix.</summary>
    private static IEnumerable<Panel> Scatters(PartAudit audit)
    {
        var samples = audit.Part.Samples;
        if (samples.Names.Count == 1) return [];
        var complete = samples.Take(CompleteRows.WithAll(samples, RunContext.Default));
        return JointPlotter.ScatterMatrix([("Samples", complete), ("Realizations", audit.Simulated)]).Panels.Take(1..samples.Names.Count);
    }

    /// <summary>Plots that a small domain may not support. The reason then stands in their place, and the run goes on.</summary>
    private ReportBlock[] Optional(string id, Func<Item, IEnumerable<Panel>> draw)
    {
        List<Panel> panels = [];
        List<ReportBlock> notes = [];
        foreach (var item in items)
        {
            try
            {
                panels.AddRange([.. draw(item).Select(panel => InDomain(panel, item.Part))]);
            }
            catch (GeostatException error)
            {
                notes.Add(Paragraph($"Not shown for {item.Label}: {error.Message.Split(". ")[0].TrimEnd('.')}."));
            }
        }

        return [Plot(id, [.. panels]), .. notes];
    }

    private sealed record Item(PartAudit Audit, int Property, string Label)
    {
        public ModelPart Part => Audit.Part;

        public Samples Samples => Part.Samples.Only(Property);

        public Histogram Weighted => new(Part.Samples.Values[Property], Part.Samples.Weights);
    }
}
