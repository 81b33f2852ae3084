using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Engine.Report;

/// <summary>The report: one page that needs no network, with the answer first and the evidence after it.</summary>
internal static class HtmlReport
{
    /// <param name="previous">The result before this one, if there is one.</param>
    public static string Render(ModelResults results, RunManifest manifest, RunManifest? previous, RunContext context)
    {
        var answer = new AnswerSections(results, manifest, previous, context);
        var evidence = new EvidenceSections(results, context);
        Func<ReportSection>[] makers =
        [
            answer.Resource, answer.Changes, answer.Classes, evidence.Data, evidence.Declustering, evidence.Variograms, evidence.ProportionalEffect,
            evidence.Maps, evidence.Swaths, evidence.Checks, evidence.MeanUncertainty, answer.Record,
        ];
        var sections = new ReportSection[makers.Length];
        context.For(makers.Length, i => sections[i] = makers[i]());

        TemplateOptions options = new();
        foreach (var type in new[] { typeof(ReportPage), typeof(ReportCard), typeof(ReportSection), typeof(ReportBlock), typeof(ReportRow) }) options.MemberAccessStrategy.Register(type);
        using var template = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.liquid")!);
        return new FluidParser().Parse(template.ReadToEnd()).Render(new TemplateContext(answer.Page(sections), options), HtmlEncoder.Create(UnicodeRanges.All));
    }
}
