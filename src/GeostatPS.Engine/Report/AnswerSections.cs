using System.Globalization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Workflow;
using static GeostatPS.Engine.Report.ReportBlock;
using static GeostatPS.Engine.Reporting.Palette;

namespace GeostatPS.Engine.Report;

/// <summary>The parts of the report that a manager reads: the resource, what changed, and the record of the run.</summary>
internal sealed class AnswerSections(RunResult results, RunManifest manifest, RunManifest? previous, RunContext context)
{
    private readonly RunChange[] changes = previous is null ? [] : RunComparison.Compare(previous, manifest, context);
    private readonly ModelSettings settings = results.Settings;
    private readonly string[] names = results.Deposit.Property;

    private string Amount => settings.HasDensity ? "Tonnage" : results.Deposit.Grid.Dimension switch { 3 => "Volume", 2 => "Area", _ => "Length" };

    private string? AmountUnit => settings.HasDensity ? "t" : null;

    public ReportPage Page(ReportSection[] sections)
    {
        var (row, unit) = (manifest.Resources[0].ToGradeTonnage(), results.Deposit.UnitOf(0));
        ReportCard Card(ChangeKind kind, string name, string? of, double? mean, double? low, double? high)
        {
            var change = changes.FirstOrDefault(one => one.Kind == kind && one.Name == row.Property && one.Cutoff == row.Cutoff);
            string? moved = change is null ? null : change.Change == 0 ? "Unchanged since the last run" : $"{Percent(change.RelativeChange)} since the last run, {Judgement(change)}";
            return new(name, Show(mean), of, $"P10 to P90: {Range(low, high)}", moved, change?.Significant ?? false);
        }

        int failed = manifest.Checks.Count(check => !check.Passed);
        return new(
            settings.Title ?? $"Resource model of {string.Join(", ", names)}",
            $"{Date(manifest)} · {Number(settings.Count, 9)} realizations · blocks of {string.Join(" × ", results.Deposit.Blocks.Grid.Size.Select(size => Number(size, 6)))}",
            manifest.Passed, manifest.Passed ? $"All {manifest.Checks.Length} checks passed" : $"{failed} of {manifest.Checks.Length} checks failed", manifest.Cautions,
            $"At a cutoff of {Number(row.Cutoff, 9)} {unit.Grade} {row.Property}",
            [
                Card(ChangeKind.Tonnage, Amount, AmountUnit, row.Tonnage, row.TonnageP10, row.TonnageP90),
                Card(ChangeKind.Grade, $"Grade of {row.Property}", unit.Grade, row.Grade, row.GradeP10, row.GradeP90),
                Card(ChangeKind.Metal, unit.Metal is null ? $"Metal (grade × {Amount.ToLowerInvariant()})" : "Metal", unit.Metal, row.Metal, row.MetalP10, row.MetalP90),
            ],
            WhatTheRangeHolds(), sections);
    }

    public ReportSection Resource() => new("Resource",
    [
        List("Failed checks: do not rely on these figures until they are understood", manifest.Checks.Where(check => !check.Passed).Select(check => $"{check.Check} of {check.Subject}. {check.Advice}")),
        .. names.Select((name, i) => Table(i == 0 ? null : $"{name} in the same blocks", 0, Headers(i),
            Lines(name, byDomain: false, byClass: false).Select(row => new ReportRow(Cells(row))))),
        .. results.Deposit.Domains.Length < 2 ? [] : names.Select((name, i) => Split($"{name} by domain", i, byDomain: true, byClass: false)),
        Plot("curve", GradeTonnagePlotter.Draw(results.Summary.Pass.Curve, names[0])),
        !settings.HasDensity ? Paragraph($"No Density is given, so {Amount.ToLowerInvariant()} stands for tonnage.")
            : results.Deposit.Grid.Dimension < 3 ? Paragraph("The model is taken to be one unit thick.")
            : new(),
        List("Warnings", manifest.Warnings),
    ]);

    public ReportSection Changes()
    {
        const string Name = "Change since the last run";
        if (previous is null) return new(Name, Paragraph("This is the first run in its folder."));
        RunChange[] figures = [.. changes.Where(change => change.Cutoff is not null)], inputs = [.. changes.Except(figures)];
        int real = figures.Count(change => change.Significant is true);
        return new(Name,
            Paragraph($"Against the run of {Date(previous)}, " + (figures.Length == 0 ? "no figure can be compared, as the cutoffs or properties differ."
                : $"{(real == 0 ? "none" : real)} of {figures.Length} figures moved by more than another random seed could explain.") + (inputs.Length == 0 ? " No input or setting changed." : "")),
            inputs.Length == 0 ? new() : Table("What changed", 4, ["Kind", "Name", "Before", "Now"],
                inputs.Select(change => new ReportRow([change.Kind.ToString(), change.Name, change.Reference as string ?? "–", change.Difference as string ?? "–"]))),
            figures.Length == 0 ? new() : Table("What it did", 1, ["Figure", "Cutoff", "Before", "Now", "Change", "Noise", "Verdict"], figures.Select(change => new ReportRow(
                [
                    change.Kind == ChangeKind.Tonnage ? Amount : $"{change.Kind} of {change.Name}", Number(change.Cutoff!.Value, 9),
                    Show(change.Reference as double?), Show(change.Difference as double?), Percent(change.RelativeChange), "±" + Number(change.Noise ?? 0, 2), Judgement(change),
                ], change.Significant is true))));
    }

    public ReportSection Classes() => settings.Classification is not { } classes
        ? new("Classes", Paragraph($"Blocks are classed only when there are {ClassLimits.LeastCount} or more realizations, or by Classification.Spacing."))
        : new("Classes",
        [
            Paragraph(string.Join(" ", Rules(classes))),
            .. names.Select((name, i) => Split($"{name} by class", i, byDomain: false, byClass: true)),
            .. results.Deposit.Domains.Length < 2
                ? []
                : names.Select((name, i) => Split($"{name} by domain and class", i, byDomain: true, byClass: true)),
        ]);

    public ReportSection Record() => new("Record",
        Paragraph($"Made by GeostatPS {manifest.SoftwareVersion} from {manifest.ModelFile}, with seed {manifest.Seed}. The same inputs give the same numbers."),
        Table("Input files", 3, ["Key", "File", "SHA-256"], manifest.Inputs.Select(file => new ReportRow([file.Key, file.Path, file.Sha256]))),
        Table("Settings", 2, ["Key", "Value"], RunComparison.Flatten(manifest.Settings, "").Select(setting => new ReportRow([setting.Key, setting.Value]))));

    private static string Date(RunManifest run) => run.Created.ToString("d MMMM yyyy, HH:mm", CultureInfo.InvariantCulture);

    private static string Show(double? value) => value is { } number ? Number(number) : "–";

    private static string Range(double? low, double? high) => low is null ? "–" : $"{Show(low)} to {Show(high)}";

    private static string Percent(double? share) => share?.ToString("+0.0%;−0.0%;0.0%", CultureInfo.InvariantCulture) ?? "–";

    private static string Judgement(RunChange change) => change.Significant is true ? "more than noise" : "within noise";

    private static string[] Cells(StatementRow row) =>
        [Number(row.Cutoff, 9), Show(row.Tonnage), Range(row.TonnageP10, row.TonnageP90), Show(row.Grade), Range(row.GradeP10, row.GradeP90), Show(row.Metal), Range(row.MetalP10, row.MetalP90)];

    private IEnumerable<string> Rules(ClassSettings classes)
    {
        if (classes is { Measured: { } measured, Indicated: { } indicated, Confidence: { } confidence })
        {
            string judged = classes.PanelFactor is { } panel ? $"its panel of {string.Join(" × ", panel)} blocks" : "the block itself";
            yield return $"A block is Measured when {Number(100 * confidence)}% of the realizations put the {names[0]} grade of {judged} within "
                + $"{Number(100 * measured)}% of their mean, Indicated within {Number(100 * indicated)}%, and otherwise Inferred.";
        }

        if (classes.Spacing is { Measured: { } near, Indicated: { } far })
        {
            yield return $"By spacing, a block is Measured when its three nearest holes are on average within {Number(near)}, and Indicated within {Number(far)}.";
            if (classes.Measured is not null) yield return "The worse of the two classes holds.";
        }

        yield return "An isolated block takes the class around it. This is evidence for a competent person's classification, and does not replace it.";
    }

    private string WhatTheRangeHolds()
    {
        var (held, left) = settings.SimulatesDomains ? ("the rocks and their grades", "the logs") : ("the grades", "the domains");
        string holds = "Each figure is the mean of the realizations, and eight in ten of them lie from P10 to P90. That range holds the "
            + $"uncertainty of {held} between the holes";
        string leavesOut = $" It leaves out any error in the assays, {left}, the density and the variograms";
        if (settings.ParameterUncertainty) return $"{holds}, and that of their histogram.{leavesOut}.";

        string wider = results.WiderMetal is var (low, high)
            ? $" With the histogram's uncertainty too, as the spatial bootstrap estimates it, the metal is about {Number(low, 3)} to {Number(high, 3)}."
            : "";
        return $"{holds}.{leavesOut}, and in the samples' histogram, which ParameterUncertainty adds.{wider}";
    }

    private IEnumerable<StatementRow> Lines(string property, bool byDomain, bool byClass) =>
        results.Summary.Statement.Lines(byDomain, byClass).Where(row => row.Property == property).OrderBy(row => row.Cutoff);

    private ReportBlock Split(string caption, int property, bool byDomain, bool byClass)
    {
        string[] Labels(string? domain, string? rank) => [.. new[] { byDomain ? domain : null, byClass ? rank : null }.OfType<string>()];
        string[] words = Labels("Domain", "Class");
        var rows = Lines(names[property], byDomain, byClass).Select(row => new ReportRow([.. Labels(row.Domain, row.Class), .. Cells(row)]));
        return Table(caption, words.Length, [.. words, .. Headers(property)], rows);
    }

    private string[] Headers(int property)
    {
        static string In(string name, string? unit) => unit is null ? name : $"{name} ({unit})";
        const string Band = "P10 to P90";
        return [In($"Cutoff on {names[0]}", results.Deposit.UnitOf(0).Grade), In(Amount, AmountUnit), Band, In("Grade", results.Deposit.UnitOf(property).Grade), Band, In("Metal", results.Deposit.UnitOf(property).Metal), Band];
    }
}
