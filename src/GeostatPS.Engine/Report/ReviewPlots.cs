using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Engine.Report;

/// <summary>Plots of each property in each domain.</summary>
internal static class ReviewPlots
{
    /// <summary>The plots of what could be had, and the reason for each that could not.</summary>
    public static ReportBlock[] Of<T>(string id, PropertyReview[] reviews, Func<PropertyReview, Attempt<T>> pick, Func<PropertyReview, T, IEnumerable<Panel>> draw)
        where T : class
    {
        var panels =
            from review in reviews
            where pick(review).Value is not null
            from panel in draw(review, pick(review).Value!)
            select InDomain(panel, review.Part);
        var reasons = reviews.Where(review => pick(review).Value is null).Select(review => $"Not shown for {review.Label}: {pick(review).Reason}.");
        return [ReportBlock.Plot(id, [.. panels]), .. reasons.Select(ReportBlock.Paragraph)];
    }

    public static Panel InDomain(Panel panel, ModelPart part)
    {
        bool lacksDomain = part.Domain.Name is { } domain && !panel.Model.Title.Contains($" in {domain}", StringComparison.Ordinal);
        if (lacksDomain) panel.Model.Title = part.Label(panel.Model.Title);
        return panel;
    }
}
