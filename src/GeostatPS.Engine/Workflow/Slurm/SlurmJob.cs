using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>A submission: an array task for each batch, and a merge job that waits for them all. It is stored for the nodes to read.</summary>
/// <param name="Name">The name of its jobs in the queue.</param>
/// <param name="Settings">As they were when it was submitted, whatever becomes of the model file.</param>
internal sealed record SlurmJob(string Name, string ModelFile, JsonObject Settings, string ResultKey, Batch[] Batches)
{
    private const string Format = "GeostatPS.SlurmJob", Folder = "slurm", FileName = "job.json";

    /// <summary>The size of array that Slurm allows by default. Beyond it, each task takes several batches.</summary>
    private const int MostTasks = 1000;

    /// <summary>SBATCH_CLUSTERS as it was at the submission.</summary>
    public string? Clusters { get; init; }

    /// <summary>Null until every job is submitted.</summary>
    public QueuedJob[]? Queued { get; init; }

    private int TaskCount => Math.Min(Batches.Length, MostTasks);

    public static SlurmJob Read(string path) => StoredJson.Read<SlurmJob>(path, Format);

    /// <summary>Jobs outlive a caller that is killed, and its lock with it. While they are queued, the folder is still theirs.</summary>
    public static void RequireNone(RunFolder folder)
    {
        string file = folder.Combine(Folder, FileName);
        if (!File.Exists(file)) return;
        var job = Read(file);
        string name = job.Name;
        var queue = new SlurmQueue(name, job.Clusters, job.Queued ?? []);
        try
        {
            if ((job.Queued is null ? queue.CountByName : queue.Count) > 0)
            {
                throw GeostatException.Of("RunInProgress", $"Slurm jobs of an earlier call are still working in '{folder.Root}'. Wait for them, or end them with: {queue.CancelCommand}");
            }
        }
        catch (GeostatException error) when (error.Id != "RunInProgress")
        {
            throw new GeostatException(error.Id, $"{error.Message} An earlier call submitted the jobs '{name}'; if they have ended, delete '{file}'.", error);
        }

        File.Delete(file);
    }

    /// <summary>Submits the work, and waits until its result is in the folder.</summary>
    public static void Run(ModelSource source, RunFolder folder, Batch[] missing, JobScript script, RunContext context)
    {
        SlurmJob job = new($"geostat-{Guid.NewGuid():N}"[..20], source.Path, StoredJson.ToNode(source.Settings), source.ResultKey, missing)
        {
            Clusters = Environment.GetEnvironmentVariable("SBATCH_CLUSTERS"),
        };
        var queue = new SlurmQueue(job.Name, job.Clusters, []);
        string logs = folder.Combine(Folder), file = Path.Combine(logs, FileName), scriptFile = Path.Combine(logs, "job.sh");
        string? before = folder.Results.LastOrDefault();

        // Asking first shows that the cluster answers, before a record is left that only the cluster can clear.
        _ = queue.CountByName;
        Array.ForEach(Directory.CreateDirectory(logs).GetFiles("*.log"), log => log.Delete());
        AtomicFile.WriteText(scriptFile, script.Text(file));
        StoredJson.Write(file, Format, job);
        try
        {
            job.Submit(queue, scriptFile, source.Settings.Slurm ?? new(), context);
            StoredJson.Write(file, Format, job with { Queued = [.. queue.Jobs] });
            job.Wait(queue, context);
        }
        catch (Exception error) when (context.Cancellation.IsCancellationRequested || error is GeostatException { Id: "SubmitFailed" })
        {
            queue.Cancel();
            throw;
        }

        File.Delete(file);
        if (folder.Results.LastOrDefault() != before) return;
        var failure = Directory.GetFiles(logs, "*.log").Order(StringComparer.Ordinal).SelectMany(File.ReadLines).FirstOrDefault(line => line.StartsWith("Error: ", StringComparison.Ordinal) || line.Contains(": error: ", StringComparison.Ordinal));
        throw GeostatException.Of("SlurmTaskFailed", $"The Slurm jobs ended without a result. {failure ?? "They were cancelled or killed."} The logs are in '{logs}'. The next call redoes only what is missing.");
    }

    /// <param name="task">From 1.</param>
    public Batch[] BatchesOf(int task) => Batches[(int)((task - 1L) * Batches.Length / TaskCount)..(int)((long)task * Batches.Length / TaskCount)];

    private void Submit(SlurmQueue queue, string script, SlurmSettings settings, RunContext context)
    {
        // Slurm reads % in the name of a log as a pattern.
        string folder = Path.GetDirectoryName(script)!, logs = folder.Replace("%", "%%", StringComparison.Ordinal);
        (string Name, object? Value)[] given = [("chdir", folder), ("partition", settings.Partition), ("account", settings.Account), ("time", settings.Time), ("mem", settings.Memory), ("cpus-per-task", settings.Cpus)];
        List<string> options = [.. given.Where(option => option.Value is not null).Select(option => $"--{option.Name}={option.Value}")];
        if (TaskCount > 0)
        {
            string array = queue.Submit(script, [.. options, $"--array=1-{TaskCount}{(settings.MaxTasks is { } most ? $"%{most}" : "")}", $"--output={logs}/batch-%a.log"]);
            context.Verbose($"Submitted job array {array}, of {TaskCount} tasks.");
            options.AddRange($"--dependency=afterok:{array}", "--kill-on-invalid-dep=yes");
        }

        context.Verbose($"Submitted merge job {queue.Submit(script, [.. options, $"--output={logs}/merge.log"])}.");
    }

    /// <summary>Polls less and less often, to spare the controller, and sits out its short absences.</summary>
    private void Wait(SlurmQueue queue, RunContext context)
    {
        const int MostFailures = 20;
        for (int left = TaskCount + 1, pause = 300, failures = 0; left > 0; pause = Math.Min(15_000, pause * 11 / 10))
        {
            context.Progress("Waiting for Slurm", 1 - left / (TaskCount + 1.0));
            context.Cancellation.WaitHandle.WaitOne(pause);
            try
            {
                (left, failures) = (queue.Count, 0);
            }
            catch (GeostatException) when (++failures < MostFailures)
            {
                context.Verbose($"Slurm did not answer; asking again.");
            }
        }
    }
}
