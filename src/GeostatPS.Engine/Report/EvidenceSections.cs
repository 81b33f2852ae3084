using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Workflow;

using static GeostatPS.Engine.Report.ReportBlock;
using static GeostatPS.Engine.Reporting.Palette;

namespace GeostatPS.Engine.Report;

/// <summary>The parts of the report that test the model.</summary>
internal sealed class EvidenceSections(RunResult result)
{
    private readonly PropertyReview[] reviews = result.Reviews;
    private readonly PartSummary[] parts = result.Summary.Pass.Parts;

    public ReportSection Swaths() => new("Swath plots",
    [
        result.Estimates is []
            ? Paragraph($"No kriged or nearest-sample model is made of more than {Number(PlainEstimates.MostBlocks, 9)} blocks. Set a larger BlockSize.")
            : Table("Mean grades by volume, with no cutoff", 1, ["Property", "Declustered samples", "Simulated", "Kriged", "Nearest sample"], reviews.Select(Means)),
        Paragraph("The model should follow the samples through each slice, more smoothly than they do. A lasting gap points to a trend, "
            + "or to a domain that should be modelled apart."),
        .. result.Summary.Pass.Swaths.Select((slices, property) =>
            Plot($"swath{property}", [.. SwathPlotter.Draw(slices, [.. EstimatesOf(property).Select(estimate => (estimate.Method, estimate.Swaths))])])),
    ]);

    public ReportSection Checks() => new("Checks",
    [
        Paragraph("Each check compares the realizations with what their model and samples lead one to expect, allowing for chance. "
            + "A check with several parts shows the part that comes nearest to failing."),
        Table(null, 3, ["Property", "Check", "Result", "Expected", "Observed", "Allowed"], result.Checks.Select(Check)),
        List("Not tested, and not counted as passed", parts.SelectMany(part => part.Untested)),
        Table("Accuracy, with a fifth of the holes left out at a time", 1,
            ["Property", "Holes", "Bias", "RMSE", "Slope", "Samples within P10 to P90", "Means of holes within it"],
            reviews.Where(review => review.Accuracy.Value is not null).Select(review => Accuracy(review.Label, review.Accuracy.Value!))),
        .. ReviewPlots.Of("accuracy", reviews, review => review.Accuracy, (review, accuracy) => [AccuracyPlotter.Draw(accuracy, review.Label)]),
        .. parts.Select((part, i) => Plot($"check{i}", [.. part.Reproduction.Panels.Concat(Scatters(part)).Select(panel => ReviewPlots.InDomain(panel, part.Part))])),
    ]);

    public ReportSection MeanUncertainty() => new("Uncertainty in the mean",
    [
        Paragraph("The bootstrap shows how far the declustered mean might move with other samples; the spatial bootstrap allows for their "
            + "correlation, and is the cautious bound. " + (result.Settings.ParameterUncertainty
                ? "Each realization has its own histogram from it, and still honours the samples."
                : "The realizations all share one histogram, so their spread leaves this out.")),
        Table(null, 2, ["Property", "Method", "Mean", "Std. dev.", "P10", "P90"], reviews.SelectMany(Spreads)),
        .. ReviewPlots.Of("mean", reviews, review => review.Bootstraps, (review, methods) => [Bootstraps(review, methods)]),
    ]);

    private static ReportRow Check(RunCheck check) => new(
        [check.Subject, check.Check, check.Passed ? "passed" : "failed", Number(check.Expected), Number(check.Observed), "±" + Number(check.Allowed, 2)],
        !check.Passed);

    private static ReportRow Accuracy(string label, Accuracy accuracy)
    {
        string holes = accuracy.HoleCount > 0 ? Number(accuracy.HoleCount, 9) : "–";
        string[] errors = [Number(accuracy.Bias, 2), Number(accuracy.Rmse, 3), Number(accuracy.Slope, 2)];
        string[] coverages = [Percent(accuracy.Coverage), Percent(accuracy.HoleCoverage ?? double.NaN)];
        return new([label, holes, .. errors, .. coverages], accuracy.IsTooNarrow);
    }

    private static Histogram Simulated(PropertyReview review) => new(review.Summary.Means[review.Property]);

    private static IEnumerable<ReportRow> Spreads(PropertyReview review)
    {
        ReportRow Row(string method, params double[] figures) => new([review.Label, method, .. figures.Select(figure => Number(figure))]);
        var simulated = Simulated(review);
        yield return Row("These realizations", simulated.Mean, simulated.StandardDeviation, simulated.Quantile(0.1), simulated.Quantile(0.9));
        foreach (var (method, name) in (review.Bootstraps.Value ?? []).Zip(["Bootstrap", "Spatial bootstrap"]))
        {
            yield return Row(name, method.Mean, method.StandardDeviation, method.P10, method.P90);
        }
    }

    private static Panel Bootstraps(PropertyReview review, MeanUncertainty[] methods) => MeanUncertaintyPlotter.Draw(methods)
        .Vertical(Simulated(review).Quantile(0.1), "P10 and P90 of the realizations", Ink)
        .Vertical(Simulated(review).Quantile(0.9), null, Ink);

    /// <summary>The first property against each of the others, which head the scatter matrix.</summary>
    private static IEnumerable<Panel> Scatters(PartSummary part)
    {
        var samples = part.Part.Samples;
        if (samples.Names.Count == 1) return [];
        var complete = samples.Take(CompleteRows.WithAll(samples, RunContext.Default));
        return JointPlotter.ScatterMatrix([("Samples", complete), ("Realizations", part.Simulated)]).Panels.Take(1..samples.Names.Count);
    }

    private IEnumerable<PlainEstimate> EstimatesOf(int property) => result.Estimates.Where(estimate => estimate.Property == property);

    private ReportRow Means(PropertyReview review)
    {
        int domain = Array.IndexOf(result.Deposit.Domains, review.Part.Domain);
        var plain = EstimatesOf(Array.IndexOf(result.Deposit.Property, review.Name)).Select(estimate => Number(estimate.DomainMeans[domain]));
        return new([review.Label, Number(review.Weighted.Mean), Number(Simulated(review).Mean), .. plain]);
    }
}
