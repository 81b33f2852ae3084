using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Engine.Report;

/// <summary>The report: one page that needs no network, with the answer first and the evidence after it.</summary>
internal static class HtmlReport
{
    /// <summary>The page's only script, which shows the frame that a slider points to. Its policy allows this one by its hash.</summary>
    private const string OnSlide = "this.closest('.slider').querySelectorAll('figure').forEach((frame, i) => frame.hidden = i != this.value)";

    /// <param name="previous">The result before this one, if there is one.</param>
    public static string Render(RunResult result, RunManifest manifest, RunManifest? previous, RunContext context)
    {
        var answer = new AnswerSections(result, manifest, previous, context);
        var data = new DataSections(result);
        var evidence = new EvidenceSections(result);
        Func<ReportSection>[] rocks = result.Summary.Pass.Rocks is { } simulated ? [new RockSection(result, simulated).Make] : [];
        Func<ReportSection>[] makers =
        [
            answer.Resource, answer.Changes, answer.Classes, .. rocks, data.Data, data.Declustering, data.Variograms, data.ProportionalEffect,
            new MapSection(result).Make, evidence.Swaths, evidence.Checks, evidence.MeanUncertainty, answer.Record,
        ];
        var sections = new ReportSection[makers.Length];
        context.For(makers.Length, i => sections[i] = makers[i]());

        TemplateOptions options = new();
        Type[] shown = [typeof(ReportPage), typeof(ReportCard), typeof(ReportSection), typeof(ReportBlock), typeof(ReportRow)];
        Array.ForEach(shown, type => options.MemberAccessStrategy.Register(type));
        var values = new TemplateContext(answer.Page(sections), options)
            .SetValue(nameof(OnSlide), OnSlide)
            .SetValue("OnSlideHash", Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(OnSlide))));
        using var template = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.liquid")!);
        return new FluidParser().Parse(template.ReadToEnd()).Render(values, HtmlEncoder.Create(UnicodeRanges.All));
    }
}
