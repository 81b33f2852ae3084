using System.ComponentModel;
using System.Diagnostics;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>A job that Slurm has accepted.</summary>
/// <param name="Cluster">Null for the local one.</param>
internal sealed record QueuedJob(string Id, string? Cluster);

/// <summary>Slurm's commands, for the jobs of one submission. No shell comes between.</summary>
/// <param name="name">That of the jobs. It tells them from later ones that get the same ids.</param>
/// <param name="clusters">Where sbatch was told to send them; null for the local cluster.</param>
internal sealed class SlurmQueue(string name, string? clusters, IEnumerable<QueuedJob> known)
{
    public List<QueuedJob> Jobs { get; } = [.. known];

    /// <summary>The jobs and array tasks that are waiting or running.</summary>
    public int Count => Jobs.Sum(job => Listed([$"--jobs={job.Id}", .. On(job.Cluster)]));

    /// <summary>The same for a submission that was cut off before its ids were recorded.</summary>
    public int CountByName => Listed([$"--name={name}", .. On(clusters)]);

    /// <summary>The command that ends the jobs.</summary>
    public string CancelCommand => string.Join(' ', ["scancel", .. CancelOptions]);

    private string[] CancelOptions => [.. On(Jobs.FirstOrDefault()?.Cluster ?? clusters), $"--name={name}", .. Jobs.Select(job => job.Id)];

    /// <summary>A later job goes to the cluster of the first, as it depends on that.</summary>
    /// <returns>The job's id.</returns>
    public string Submit(string script, IEnumerable<string> options)
    {
        string[] arguments = ["--parsable", $"--job-name={name}", .. On(Jobs.FirstOrDefault()?.Cluster), .. options, script];
        string[] answer = Call("sbatch", arguments).Trim().Split('\n')[^1].Split(';');
        Jobs.Add(new(answer[0], answer.ElementAtOrDefault(1)));
        return answer[0];
    }

    public void Cancel()
    {
        if (Jobs.Count > 0) Call("scancel", CancelOptions);
    }

    private static string[] On(string? cluster) => cluster is null or "" ? [] : [$"--clusters={cluster}"];

    private int Listed(string[] which)
    {
        try
        {
            return Call("squeue", ["--noheader", "--all", "--array", "--format=%j", .. which]).Split('\n').Count(line => line.Trim() == name);
        }
        catch (GeostatException error) when (error.Message.Contains("Invalid job id", StringComparison.Ordinal))
        {
            // Slurm forgets a job some minutes after it has ended.
            return 0;
        }
    }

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
