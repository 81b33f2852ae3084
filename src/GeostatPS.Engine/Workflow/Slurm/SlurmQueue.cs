using System.ComponentModel;
using System.Diagnostics;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>Slurm's commands, for the jobs that share one name. No shell comes between.</summary>
internal sealed class SlurmQueue(string name)
{
    /// <summary>The jobs and array tasks that are waiting or running.</summary>
    public int Count => Call("squeue", ["--noheader", "--array", "--format=%i", $"--name={name}"]).Split('\n', StringSplitOptions.RemoveEmptyEntries).Length;

    /// <returns>The job's id.</returns>
    public string Submit(string script, IEnumerable<string> options) => Call("sbatch", ["--parsable", $"--job-name={name}", .. options, script]).Trim().Split(';')[0];

    public void Cancel() => Call("scancel", [$"--name={name}"]);

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A caller that is itself an array task would pass its index on to the merge job, and a user's defaults could hide jobs.
        foreach (string variable in start.Environment.Keys.Where(key => key.StartsWith("SLURM_ARRAY_", StringComparison.Ordinal) || key.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw GeostatException.Of(program == "sbatch" ? "SubmitFailed" : "SlurmFailed", $"{program} failed: {errors.Result.Trim()} Check the cluster, and the Slurm key of the model file.");
        }
        catch (Win32Exception error)
        {
            throw new GeostatException("SlurmNotFound", $"Slurm's {program} is not on the path. Run this on a machine that can submit jobs.", error);
        }
    }
}
