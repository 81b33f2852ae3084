using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Engine.Workflow;

/// <summary>The fourth stage of a run: its summary, judged against the data and against plainer models. Nothing is left to compute.</summary>
/// <param name="Reviews">For each property of each domain.</param>
/// <param name="Blocks">The summary's blocks, with the plain estimates.</param>
/// <param name="WiderMetal">P10 and P90 of the first metal figure with the histogram's uncertainty; null if it has that, or if it cannot be told.</param>
internal sealed record RunResult(
    RunSummary Summary, PropertyReview[] Reviews, PlainEstimate[] Estimates, Contact[] Contacts, BlockModel Blocks, string[] Cautions,
    (double P10, double P90)? WiderMetal)
{
    public Deposit Deposit => Summary.Deposit;

    public ModelSettings Settings => Deposit.Settings;

    public RunCheck[] Checks => [.. Summary.Pass.Rocks?.Checks ?? [], .. Summary.Pass.Parts.SelectMany(part => part.Checks)];

    public Accuracy[] Accuracy => [.. Reviews.Select(review => review.Accuracy.Value).OfType<Accuracy>()];

    public static RunResult Make(RunSummary summary, RunContext context)
    {
        context.Progress("Testing the model against its samples", 0);
        context = context.Quiet;
        var deposit = summary.Deposit;
        PropertyReview[] reviews =
        [
            .. from part in summary.Pass.Parts
               from property in Enumerable.Range(0, part.Recipe.Property.Length)
               select new PropertyReview(deposit, part, property, context),
        ];
        var ofFirst = Array.FindAll(reviews, review => review.Name == deposit.Property[0]);
        var estimates = PlainEstimates.Make(deposit, reviews, context);
        var blocks = estimates.Aggregate(summary.Blocks,
            (sum, one) => sum.With(BlockSummary.Name(deposit, one.Property, one.Method), new(one.Values)));
        var contacts = Contact.Among([.. ofFirst.Select(review => (review.Part.Domain.Name ?? "", review.Samples))], context);
        string[] cautions = new Cautions(summary, context).Find(reviews);
        return new(summary, reviews, estimates, contacts, blocks, cautions, deposit.Settings.ParameterUncertainty ? null : Widen(summary, ofFirst));
    }

    /// <summary>Each domain's metal moves as its mean does in the spatial bootstrap. That is added, in squares, to each side of the range.</summary>
    private static (double P10, double P90)? Widen(RunSummary summary, PropertyReview[] domains)
    {
        var headline = summary.Resources[0].ToGradeTonnage();
        double below = headline.Metal - headline.MetalP10;
        double above = headline.MetalP90 - headline.Metal;
        foreach (var (domain, review) in domains.Index())
        {
            if (review.Bootstraps.Value is not [_, { Mean: > 0 } spatial]) return null;
            double metal = summary.Statement.Resource(0, headline.Cutoff, domain).Metals.Average();
            below = double.Hypot(below, metal * (1 - spatial.P10 / spatial.Mean));
            above = double.Hypot(above, metal * (spatial.P90 / spatial.Mean - 1));
        }

        return (Math.Max(0, headline.Metal - below), headline.Metal + above);
    }
}
