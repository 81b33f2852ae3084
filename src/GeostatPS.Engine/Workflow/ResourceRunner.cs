using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>Turns a finished result into a page.</summary>
/// <param name="previous">The result before this one, if there is one.</param>
internal delegate string ReportWriter(RunResult result, RunManifest manifest, RunManifest? previous, RunContext context);

/// <summary>Takes a model file through its stages, doing only what is not yet done: prepare, simulate, summarise, check and publish.</summary>
internal sealed class ResourceRunner(ModelSource source, RunFolder folder, ReportWriter report, RunContext context)
{
    private readonly BatchSet batches = new(folder, source.SimulationKey, source.Settings.StoresBlocks);
    private readonly WarningLog warnings = new(context);

    private Deposit Deposit => field ??= new(source, warnings.Context);

    /// <param name="force">Simulates every batch again.</param>
    /// <param name="cluster">How Slurm's nodes start the engine; null to work here.</param>
    public ResourceRun Run(bool force = false, JobScript? cluster = null)
    {
        // Bad data should not leave a new, empty run folder behind.
        if (!Directory.Exists(folder.Root)) _ = Deposit;
        using var claim = folder.Lock();
        SlurmJob.RequireNone(folder);
        folder.Tidy(source.Settings.Keep, source.SimulationKey, context);

        var (all, missing) = Plan();
        if (force) missing = all;
        int simulated = missing.Sum(batch => batch.Count);
        context.Verbose($"{source.Settings.Count - simulated} of {source.Settings.Count} realizations are finished already.");
        if (missing.Length == 0 && IsCurrent(all))
        {
            context.Verbose($"Nothing has changed since the last run.");
            foreach (string warning in RunManifest.Read(folder.Results[^1]).Warnings) context.OnWarning?.Invoke(warning);
            Conclude(folder.Results[^1]);
        }
        else if (cluster is null)
        {
            Simulate(missing);
            Merge();
        }
        else
        {
            // Faults in the data are found here, before anything waits in the queue.
            _ = Deposit;
            SlurmJob.Run(source, folder, missing, cluster, context);
            foreach (string warning in RunManifest.Read(folder.Results[^1]).Warnings) context.OnWarning?.Invoke(warning);
        }

        return new(folder, folder.Results[^1], simulated);
    }

    public void Simulate(IReadOnlyList<Batch> missing)
    {
        // Consecutive batches share one plan.
        for (int start = 0, end = 1; start < missing.Count; start = end++)
        {
            while (end < missing.Count && missing[end].First == missing[end - 1].Last + 1) end++;
            var log = new WarningLog(context);
            Batch range = new(missing[start].First, missing[end - 1].Last);
            var realizations = new DepositSimulator(source.Settings, Deposit, log.Context).Simulate(range, recipes => batches.Origin = new(recipes, log.All));
            new StoredRealizations(batches, [.. missing.Take(start..end)]).Write(realizations, Deposit, () => batches.Origin.Recipes, context);
        }
    }

    /// <summary>Builds the result from the batches on the disk and from nothing else, so it cannot matter how they got there.</summary>
    public void Merge()
    {
        var (all, missing) = Plan();
        if (missing is [var first, ..]) throw GeostatException.Of("MissingBatch", $"Realizations {first.First} to {first.Last} are missing. Run again to simulate them.");
        string draft = folder.NewDraft();
        try
        {
            var origin = batches.Origin;
            foreach (string warning in origin.Warnings) warnings.Context.OnWarning!(warning);
            var summary = RunSummary.Make(Deposit, origin.Recipes, new(batches, all), draft, warnings.Context);
            Publish(RunResult.Make(summary, context), all, draft);
        }
        catch
        {
            Disk.TryDelete(draft);
            throw;
        }

        Conclude(folder.Commit(draft, context));
    }

    private void Publish(RunResult result, Batch[] all, string draft)
    {
        RunManifest manifest = new(
            ModelSource.SoftwareVersion, DateTimeOffset.Now, Path.GetFileName(source.Path), source.Settings.Seed,
            source.SimulationKey, source.ResultKey, source.Inputs.Files, StoredJson.ToNode(source.Settings), ResultFiles.Resolved(result),
            Array.ConvertAll(all, batches.RelativePath), warnings.All, result.Checks, result.Summary.Resources)
        {
            Cautions = result.Cautions,
            Statement = result.Summary.Statement.Rows,
            Accuracy = result.Accuracy,
        };
        var previous = folder.Results is [.., var last] ? RunManifest.Read(last) : null;
        ResultFiles.Write(draft, result, context);
        AtomicFile.WriteText(Path.Combine(draft, RunFolder.ReportFile), report(result, manifest, previous, context.Quiet));
        manifest.Write(draft);
    }

    private (Batch[] All, Batch[] Missing) Plan() => batches.Plan(source.Settings.Count, source.Settings.BatchSize, context);

    private bool IsCurrent(Batch[] all) => folder.Results is [.., var last] && RunFolder.HasAllFiles(last) && RunManifest.Read(last) is var manifest
        && manifest.ResultKey == source.ResultKey && manifest.Realizations.SequenceEqual(all.Select(batches.RelativePath));

    private void Conclude(string result)
    {
        folder.Publish(result, context);
        folder.Tidy(source.Settings.Keep, null, context);
    }

    /// <summary>Passes warnings on, and keeps them for the report.</summary>
    private sealed class WarningLog
    {
        private readonly List<string> said = [];

        public WarningLog(RunContext outer) => Context = outer with
        {
            OnWarning = text =>
            {
                lock (said) said.Add(ModelAdvice.Fit(text));
                outer.OnWarning?.Invoke(text);
            },
        };

        public RunContext Context { get; }

        public string[] All => [.. said.Distinct()];
    }
}
