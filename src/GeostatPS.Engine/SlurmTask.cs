using System.ComponentModel;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Report;

namespace GeostatPS.Engine.Workflow;

/// <summary>The entry point of the job script that Invoke-ResourceModel -Slurm writes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SlurmTask
{
    /// <summary>Simulates this array task's batches, or merges them all when it is no array task.</summary>
    /// <returns>The exit code: 1 after an error, and 2 when the result fails a check.</returns>
    public static int Run(string jobFile)
    {
        try
        {
            var job = SlurmJob.Read(jobFile);
            var source = new ModelSource(job.Settings, job.ModelFile);
            if (source.ResultKey != job.ResultKey) throw GeostatException.Of("InputChanged", $"The data, or GeostatPS itself, changed after the jobs were submitted. Submit them again.");
            var folder = new RunFolder(Path.Combine(jobFile, "..", ".."));
            RunContext context = new()
            {
                Threads = (source.Settings.Slurm ?? new()).Cpus,
                OnVerbose = Console.WriteLine,
                OnWarning = Console.WriteLine,
            };
            var runner = new ResourceRunner(source, folder, HtmlReport.Render, context);
            if (int.TryParse(Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID"), out int task))
            {
                runner.Simulate(job.BatchesOf(task));
                return 0;
            }

            runner.Merge();
            return RunManifest.Read(folder.Results[^1]).Passed ? 0 : 2;
        }
        catch (Exception error) when (error is GeostatException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"Error: {error.Message}");
            return 1;
        }
    }
}
