using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;

using static System.IO.Path;

namespace GeostatPS.Engine.Workflow;

/// <summary>A finished run of a model file.</summary>
[TableView("Passed", "Cautions=CautionCount", "Realizations=Count", "Simulated", "ReportPath")]
public sealed class ResourceRun
{
    private readonly RunManifest manifest;

    internal ResourceRun(RunFolder folder, string result, int simulated)
    {
        (Path, ResultPath, Simulated, manifest) = (folder.Root, result, simulated, RunManifest.Read(result));
        GradeTonnage = Array.ConvertAll(manifest.Resources, resource => resource.ToGradeTonnage());
    }

    /// <summary>The run folder, which later runs share.</summary>
    public string Path { get; }

    /// <summary>The folder of this result, which later runs leave as it is.</summary>
    public string ResultPath { get; }

    public string ReportPath => Combine(ResultPath, RunFolder.ReportFile);

    /// <summary>The block model of means, quantiles and classes, for Import-BlockModel.</summary>
    public string SummaryPath => Combine(ResultPath, RunFolder.SummaryFile);

    /// <summary>The files of the realizations, in order, for Import-BlockModel.</summary>
    public string[] RealizationPath => Array.ConvertAll(manifest.Realizations, file => GetFullPath(Combine(Path, file)));

    public DateTimeOffset Created => manifest.Created;

    public bool Passed => manifest.Passed;

    public RunCheck[] Checks => [.. manifest.Checks];

    /// <summary>What is no failed check and yet may rule the figures, each with its size and the key that settles it.</summary>
    public string[] Cautions => [.. manifest.Cautions];

    public int CautionCount => manifest.Cautions.Length;

    /// <summary>Tonnes, grade and metal by domain, class and cutoff. The rows of one property and cutoff add up to the resource.</summary>
    public StatementRow[] Statement => [.. manifest.Statement];

    /// <summary>The statement as a workbook.</summary>
    public string StatementPath => Combine(ResultPath, RunFolder.StatementFile);

    /// <summary>How well each property of each domain is predicted in holes that are left out.</summary>
    public Accuracy[] Accuracy => [.. manifest.Accuracy];

    /// <summary>One for each property and cutoff. Every cutoff applies to the first property.</summary>
    public GradeTonnage[] GradeTonnage { get; }

    /// <summary>How many realizations the result rests on.</summary>
    public int Count => GradeTonnage[0].Count;

    /// <summary>How many of them this call simulated; the others were found finished.</summary>
    public int Simulated { get; }

    public override string ToString() => ResultPath;
}
