using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>
/// Where a model's runs are kept. Batches of realizations lie under the key of all that made them, and a result is
/// built aside and renamed to the next number, so that whatever has its final name is whole.
/// </summary>
internal sealed partial class RunFolder(string path)
{
    public const string ReportFile = "report.html", ChecksFile = "checks.xml", TableFile = "grade-tonnage.csv", ManifestFile = "manifest.json", SummaryFile = "summary.parquet";
    public const string StatementFile = "statement.xlsx";
    private const string Format = "GeostatPS.RunFolder", MarkerFile = "run-folder.json", LockFile = "run.lock";
    private static readonly string[] Published = [TableFile, StatementFile, ChecksFile, ReportFile, ManifestFile];

    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The folders of whole results, oldest first.</summary>
    public string[] Results => [.. Folders("results").Where(folder => ResultName().IsMatch(Path.GetFileName(folder))).OrderBy(Number)];

    /// <summary>The result that a folder stands for: the latest in a run folder, or the folder itself.</summary>
    public static string FindResult(string folder) =>
        new RunFolder(folder).Results.LastOrDefault() ?? (File.Exists(Path.Combine(folder, ManifestFile)) ? Path.TrimEndingDirectorySeparator(folder) : throw GeostatException.Of("NoRun",
            $"'{folder}' holds no finished run. Give the output folder of Invoke-ResourceModel, or one of the folders in its 'results'."));

    public static bool HasAllFiles(string result) => Published.Append(SummaryFile).All(name => File.Exists(Path.Combine(result, name)));

    public string Combine(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>Claims the folder until the lock is disposed. The system frees the lock when its process dies, so none is ever stale.</summary>
    public IDisposable Lock()
    {
        Directory.CreateDirectory(Root);
        if (!File.Exists(Combine(MarkerFile)) && Directory.EnumerateFileSystemEntries(Root).Select(Path.GetFileName).Any(name => name is not (LockFile or MarkerFile) && !name!.StartsWith('.')))
        {
            throw GeostatException.Of("NotARunFolder", $"'{Root}' holds other files, which a run might overwrite. Give -OutputPath a new or empty folder.");
        }

        FileStream held;
        try
        {
            held = new(Combine(LockFile), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(Combine(LockFile)))
        {
            throw new GeostatException("RunInProgress", $"Another run is working in '{Root}'. Wait for it to end, or give another -OutputPath. ({error.Message})", error);
        }

        try
        {
            if (File.Exists(Combine(MarkerFile))) StoredJson.Read<JsonObject>(Combine(MarkerFile), Format);
            else StoredJson.Write(Combine(MarkerFile), Format, new JsonObject());
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>An empty folder in which to build a result.</summary>
    public string NewDraft() => Directory.CreateDirectory(Combine("results", $".{Guid.NewGuid():N}.partial")).FullName;

    /// <summary>Gives a finished draft the next number. If it is held, it stays whole, and a later run numbers it.</summary>
    public string Commit(string draft, RunContext context)
    {
        string result = Combine("results", (Results.Select(Number).LastOrDefault() + 1).ToString("D4", CultureInfo.InvariantCulture));
        try
        {
            Disk.Rename(draft, result);
            return result;
        }
        catch (Exception error) when (Disk.IsRefusal(error))
        {
            Publish(draft, context);
            throw new GeostatException("FileInUse", $"The result is whole in '{draft}', but another program holds a file in it. Run again to put it in its place.", error);
        }
    }

    /// <summary>Copies the files that people and schedulers look for to the top of the folder, where their paths never change.</summary>
    public void Publish(string result, RunContext context)
    {
        foreach (string name in Published.Where(name => !TryPublish(Disk.ReadBytes(Path.Combine(result, name)), Combine(name))))
        {
            context.Warn($"'{Combine(name)}' is open in another program, and still holds an earlier result. The new one is '{Path.Combine(result, name)}'; the next run copies it.");
        }
    }

    /// <summary>
    /// Removes unfinished files, results beyond the last <paramref name="keep"/>, and batches that nothing needs. The latest
    /// result and the latest that passed its checks stay, with their realizations.
    /// </summary>
    /// <param name="current">The key of the batches that are being made, if any.</param>
    /// <remarks>What another program holds is left for the next time.</remarks>
    public void Tidy(int keep, string? current, RunContext context)
    {
        foreach (string draft in Folders("results").Where(IsPartial))
        {
            if (IsFinishedAndNewest(draft)) Commit(draft, context);
            else Disk.TryDelete(draft);
        }

        foreach (string file in Folders("realizations").Append(Root).SelectMany(Directory.GetFiles).Where(IsPartial)) Disk.TryDelete(file);

        var results = Results.Select(folder => (Folder: folder, Manifest: RunManifest.Read(folder))).ToList();
        var vital = results.TakeLast(1).Concat(results.Where(result => result.Manifest.Passed).TakeLast(1)).ToList();
        foreach (var (folder, _) in results.SkipLast(keep).Except(vital))
        {
            // Renamed first, so that a kill cannot leave half a result under a result's name.
            string doomed = Combine("results", $".{Guid.NewGuid():N}.partial");
            if (Disk.TryRename(folder, doomed)) Disk.TryDelete(doomed);
            else context.Verbose($"'{folder}' is open in another program, and is removed by a later run.");
        }

        var needed = vital.SelectMany(result => result.Manifest.Realizations).Select(file => Path.GetFullPath(Combine(file))).ToHashSet();
        foreach (string set in Folders("realizations").Where(folder => KeyName().IsMatch(Path.GetFileName(folder)) && Path.GetFileName(folder) != current))
        {
            string[] files = Directory.GetFiles(set, "*.parquet");
            foreach (string spare in files.Any(needed.Contains) ? files.Except(needed).SelectMany(WithCells) : [set]) Disk.TryDelete(spare);
        }
    }

    private static bool TryPublish(byte[] bytes, string path)
    {
        try
        {
            if (File.Exists(path) && Disk.ReadBytes(path).AsSpan().SequenceEqual(bytes)) return true;
        }
        catch (Exception error) when (Disk.IsRefusal(error))
        {
            return false;
        }

        using var file = new AtomicFile(path);
        file.Stream.Write(bytes);
        return file.TryCommit();
    }

    private static bool IsPartial(string path) => PartialName().IsMatch(Path.GetFileName(path));

    private static string[] WithCells(string batch) => [batch, Path.ChangeExtension(batch, WatchedCells.Extension)];

    private static int Number(string result) => int.Parse(Path.GetFileName(result), CultureInfo.InvariantCulture);

    /// <summary>The manifest is written last. An old result on its way out has one too.</summary>
    private bool IsFinishedAndNewest(string draft) =>
        HasAllFiles(draft) && (Results is not [.., var last] || RunManifest.Read(draft).Created > RunManifest.Read(last).Created);

    private string[] Folders(string name) => Directory.Exists(Combine(name)) ? Directory.GetDirectories(Combine(name)) : [];

    [GeneratedRegex("^[0-9]{4,9}$")]
    private static partial Regex ResultName();

    [GeneratedRegex("^[0-9a-f]{16}$")]
    private static partial Regex KeyName();

    [GeneratedRegex(@"^\.[0-9a-f]{32}\.partial$")]
    private static partial Regex PartialName();
}
