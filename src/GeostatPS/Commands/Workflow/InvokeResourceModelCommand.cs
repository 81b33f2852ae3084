using GeostatPS.Engine.Core;
using GeostatPS.Engine.Report;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Commands.Workflow;

/// <summary>Runs a model file from samples to a checked resource, and writes its realizations, tables and report to a folder.</summary>
/// <remarks>
/// <para>The file is a PowerShell data file or JSON. It is read as data and never run, and its paths are relative to it. It needs
/// the keys Data, Property, and BlockSize or Grid; docs/model-files.md lists the others.</para>
/// <para>Realizations are saved in batches. A run that was killed carries on from them and ends with the same numbers, unchanged
/// inputs are not simulated again, and the last result stays until a new one is whole. A second run on the same folder is refused.</para>
/// <para>When a check fails, the run is still emitted, and an error follows it. That gives pwsh -Command an exit code of 1.
/// Cautions tell of what is no failed check and yet may rule the figures; they change no exit code.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Export-GeostatData samples.csv
/// Set-Content model.psd1 "@{ Data = 'samples.csv'; Property = 'V'; BlockSize = 20, 20; Count = 20; Cutoff = 300, 500 }"
/// (Invoke-ResourceModel model.psd1).GradeTonnage
/// </code>
/// Runs a small model into the folder model.run, and shows its grade-tonnage table.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ResourceModel", SupportsShouldProcess = true)]
[OutputType(typeof(ResourceRun))]
public sealed class InvokeResourceModelCommand : ReadFileCommand
{
    private string? earlier;

    /// <summary>The run folder. Left out, it lies beside the model file and has its name, with .run for its extension.</summary>
    [Parameter(Position = 1)]
    public string? OutputPath { get; set; }

    /// <summary>Submits the batches to Slurm as a job array with a merge job, and waits for them. The nodes must see the same paths.</summary>
    [Parameter]
    public SwitchParameter Slurm { get; set; }

    /// <summary>Simulates every realization again, even if nothing has changed.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>This very PowerShell, whether it was started as a program of its own or through dotnet.</summary>
    private static JobScript Cluster => new(
        System.IO.Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, System.IO.Path.Combine(System.IO.Path.GetDirectoryName(typeof(PSObject).Assembly.Location)!, "pwsh.dll")]
            : [Environment.ProcessPath!],
        typeof(ResourceRun).Assembly.Location);

    private protected override string Advise(string message) => ModelAdvice.Fit(message);

    private protected override void Read(string file)
    {
        if (OutputPath is not null && (earlier ??= file) != file) throw Require.Invalid($"-OutputPath takes the runs of one model file, and '{file}' is a second. Leave it out, or run them one by one.");
        if (Slurm) RefuseWith("with -Slurm, whose threads are set by Slurm.Cpus in the model file", nameof(ThrottleLimit));
        var source = ModelFileReader.Read(file);
        var folder = new RunFolder(OutputPath is null ? System.IO.Path.ChangeExtension(file, ".run") : FilePaths.Literal(SessionState, OutputPath));
        if (!ShouldProcess(folder.Root, "Run resource model")) return;

        var run = new ResourceRunner(source, folder, HtmlReport.Render, Context).Run(Force, Slurm ? Cluster : null);
        foreach (string caution in run.Cautions) Context.Warn($"Caution: {caution}");
        WriteAll(new[] { run });
        if (run.Passed) return;
        string failed = string.Join(", ", run.Checks.Where(check => !check.Passed).Select(check => $"{check.Check} of {check.Subject}"));
        WriteError(new(GeostatException.Of("ChecksFailed", $"The realizations failed these checks: {failed}. See the advice in '{run.ReportPath}'."), "ChecksFailed", ErrorCategory.InvalidResult, run));
    }
}
