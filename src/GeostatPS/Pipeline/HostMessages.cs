using System.Collections.Concurrent;
using System.Diagnostics;

namespace GeostatPS.Pipeline;

/// <summary>Passes the engine's messages to PowerShell, which takes them only on the pipeline's thread.</summary>
internal sealed class HostMessages(Cmdlet command)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(400);
    private readonly int pipelineThread = Environment.CurrentManagedThreadId;
    private readonly ConcurrentQueue<(bool IsWarning, string Text)> waiting = new();
    private readonly ConcurrentDictionary<(bool, string), bool> said = new();
    private readonly Dictionary<string, (long Start, double Fraction)> activities = [];
    private long lastProgress = Stopwatch.GetTimestamp();
    private ProgressRecord? shown;

    private bool OnPipelineThread => Environment.CurrentManagedThreadId == pipelineThread;

    public void Warn(string text) => Say(true, text);

    public void Verbose(string text) => Say(false, text);

    public void Progress(string activity, double fraction)
    {
        if (!OnPipelineThread) return;
        if (!activities.TryGetValue(activity, out var last) || fraction < last.Fraction) last.Start = Stopwatch.GetTimestamp();
        activities[activity] = (last.Start, fraction);
        if (Stopwatch.GetElapsedTime(lastProgress) < ProgressInterval) return;

        lastProgress = Stopwatch.GetTimestamp();
        int percent = (int)Math.Clamp(100 * fraction, 0, 100);
        shown = new(command.GetHashCode() & int.MaxValue, activity, $"{percent}%")
        {
            PercentComplete = percent,
            SecondsRemaining = fraction > 0.01 ? (int)(Stopwatch.GetElapsedTime(last.Start).TotalSeconds * (1 - fraction) / fraction) : -1,
        };
        command.WriteProgress(shown);
    }

    public void EndProgress()
    {
        if (shown is not null) command.WriteProgress(new(shown.ActivityId, shown.Activity, "Done") { RecordType = ProgressRecordType.Completed });
    }

    public void Flush()
    {
        while (OnPipelineThread && waiting.TryDequeue(out var message))
        {
            if (message.IsWarning) command.WriteWarning(message.Text);
            else command.WriteVerbose(message.Text);
        }
    }

    /// <summary>A message that repeats, as it may for each realization, is given once.</summary>
    private void Say(bool isWarning, string text)
    {
        if (said.TryAdd((isWarning, text), true)) waiting.Enqueue((isWarning, text));
        Flush();
    }
}
