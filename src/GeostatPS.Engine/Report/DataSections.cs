using GeostatPS.Engine.Data;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Variography;
using GeostatPS.Engine.Workflow;
using static GeostatPS.Engine.Report.ReportBlock;
using static GeostatPS.Engine.Reporting.Palette;

namespace GeostatPS.Engine.Report;

/// <summary>The parts of the report on what went into the model.</summary>
internal sealed class DataSections(RunResult result)
{
    private readonly PropertyReview[] reviews = result.Reviews;
    private readonly ModelSettings settings = result.Settings;

    public ReportSection Data()
    {
        string what = settings.Drillholes is { } holes ? $"Composites of length {Number(holes.Length!.Value)}" : "Samples";
        string[] headers = ["Property", "Count", "Minimum", "Median", "Mean", "Maximum", "Std. dev.", "Cap", "Capped", "Metal removed"];
        return new("Data",
        [
            Table($"{what}, before capping and weighting", 1, headers, reviews.Select(Statistics)),
            .. result.Deposit.Property.Select((_, property) => Core(property)),
            Plot("data", [.. result.Deposit.Property.Select(result.Deposit.Pooled).SelectMany(Maps)]),
            Plot("tails", [.. reviews.SelectMany(UpperTail)]),
            Plot("contacts", Array.ConvertAll(result.Contacts, ContactPlotter.Draw)),
        ]);
    }

    public ReportSection Declustering() => new("Declustering",
        Paragraph("Holes often cluster where grades are high. Weights give each sample the share of the ground that it stands for, "
            + "and the simulation aims at the weighted histogram."),
        Table(null, 2, ["Property", "Weights", "Plain mean", "Declustered mean", "Mean of the model"], reviews.Select(review => new ReportRow(
        [
            review.Label, Weights(review.Part), Number(review.Samples.Values[0].Average()), Number(review.Weighted.Mean),
            Number(review.Summary.Means[review.Property].Average()),
        ]))),
        Plot("weights", [.. reviews.Where(review => review.Samples.HasWeights).Select(Histograms)]));

    public ReportSection Variograms() => new("Variograms",
    [
        Table(null, 3, ["Property", "Source", "Model"],
            reviews.Select(review => new ReportRow([review.Label, review.Part.Variograms is null ? "fitted" : "given", review.Variogram.Text]))),
        Paragraph(settings.Method switch
        {
            ModelMethod.Gaussian or ModelMethod.TurningBands => "These are the variograms of the normal scores.",
            ModelMethod.Msnt => "These are the variograms of the MSNT factors.",
            ModelMethod.Copula when reviews.All(review => review.Summary.Recipe.IsGaussian) => "These are the variograms of the copula's independent scores.",
            _ => "These are in original units. The lags are scaled from the samples' plain variance to the sill.",
        }),
        .. ReviewPlots.Of("variogram", reviews, review => review.Lags, Lags),
        .. ReviewPlots.Of("rose", reviews, review => review.Map, (review, map) => [VariogramMapPlotter.Draw(map, $"scores of {review.Name}")]),
    ]);

    public ReportSection ProportionalEffect() => new("Proportional effect",
    [
        Paragraph("Where the spread of nearby samples rises with their mean, rich ground is less certain. The simulation reproduces the part "
            + "that the normal score transform removes; a trend that is left in the scores it does not."),
        .. ReviewPlots.Of("effect", reviews, review => review.Effect, (_, effect) => ProportionalEffectPlotter.Draw(effect)),
    ]);

    private static IEnumerable<Panel> Lags(PropertyReview review, VariogramLag[][] sets) => review.Part.Fit is null
        ? VariogramPlotter.AlongAxes(review.Label, sets, review.Variogram)
        : VariogramPlotter.Draw(sets[0], [review.Variogram]);

    private static Panel Histograms(PropertyReview review) =>
        HistogramPlotter.Draw(review.Label, review.Weighted, "Declustered", (new(review.Samples.Values[0]), "As sampled"));

    private static ReportRow Statistics(PropertyReview review)
    {
        var raw = new Histogram(review.Uncapped.Values[0]);
        double[] figures = [raw.Minimum, raw.Quantile(0.5), raw.Mean, raw.Maximum, raw.StandardDeviation];
        string[] capping = review.Part.Caps[review.Property] is { } cap
            ? [Number(cap.Cap), Number(cap.CappedCount, 9), $"{Number(100 * (cap.MetalRemoved ?? 0), 2)}%"]
            : ["none", "–", "–"];
        return new([review.Label, Number(raw.Count, 9), .. figures.Select(value => Number(value)), .. capping]);
    }

    private static Panel[] Maps(Samples samples) =>
    [
        MapPlotter.Draw(samples),
        samples.Dimension > 2 ? MapPlotter.Draw(samples, SectionPlane.XZ) : HistogramPlotter.Draw(samples.Names[0], new(samples.Values[0]), "As sampled"),
    ];

    private static Panel[] UpperTail(PropertyReview review)
    {
        var grades = new Histogram(review.Uncapped.Values[0], review.Uncapped.Weights);
        double? cap = review.Part.Caps[review.Property]?.Cap;
        return grades.Mean > 0 ? [UpperTailPlotter.LogProbability(review.Label, grades, cap), UpperTailPlotter.Capping(review.Label, grades, cap)] : [];
    }

    private ReportBlock Core(int property)
    {
        if (result.Deposit.Data.Core is not { } core) return new();
        double grade = settings.Drillholes!.UnsampledGrades(result.Deposit.Property)?[property] ?? double.NaN;
        string treatment = double.IsNaN(grade) ? "is taken to be like the rest" : $"is given a grade of {Number(grade)}";
        string counted = settings is { HasWireframes: true, DomainColumn: null } ? "in the domains" : "that the tables tell of";
        return Paragraph($"Of the {Number(core.Drilled)} units of core {counted}, {Number(100 * core.UnassayedShare(property), 2)}% "
            + $"is unassayed for {result.Deposit.Property[property]}, and {treatment}.");
    }

    private string Weights(ModelPart part) =>
        part.DeclusterSize is { } size ? $"cells of {string.Join(" × ", size.Select(side => Number(side, 3)))}"
        : settings.Weight is { } column ? $"column {column}"
        : settings.Decluster ? "nearest volume"
        : "none";
}
