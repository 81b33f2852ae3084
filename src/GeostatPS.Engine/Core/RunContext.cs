using System.Globalization;
using System.Runtime.ExceptionServices;

namespace GeostatPS.Engine.Core;

/// <summary>What a computation needs from its caller: threads, a way to stop, and somewhere to send messages.</summary>
/// <remarks>The handlers may be called on any thread.</remarks>
public sealed record RunContext
{
    /// <summary>The seed that every random method uses unless it is given another.</summary>
    public const int DefaultSeed = 69069;

    /// <summary>All cores, no cancellation, messages dropped.</summary>
    public static RunContext Default { get; } = new();

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    public Action<string>? OnWarning { get; init; }

    public Action<string>? OnVerbose { get; init; }

    /// <summary>Receives the name of a step and the fraction of it that is done.</summary>
    public Action<string, double>? OnProgress { get; init; }

    /// <summary>How many simulations are held in memory side by side, this one included.</summary>
    internal int Simulations { get; init; } = 1;

    /// <summary>What one of them may spend on drawing ahead.</summary>
    internal double MemoryForBatches => Require.AvailableMemory / 3 / Simulations;

    /// <summary>The same threads and cancellation, for inner work whose messages would mislead.</summary>
    internal RunContext Quiet => new() { Threads = Threads, Cancellation = Cancellation, Simulations = Simulations };

    internal void Warn(FormattableString message) => OnWarning?.Invoke(message.ToString(CultureInfo.InvariantCulture));

    internal void Verbose(FormattableString message) => OnVerbose?.Invoke(message.ToString(CultureInfo.InvariantCulture));

    internal void Progress(string activity, double fraction)
    {
        ThrowIfStopped();
        OnProgress?.Invoke(activity, fraction);
    }

    internal void ThrowIfStopped() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>Runs items in parallel. Each should take well under a second, as stopping is checked between them.</summary>
    internal void For(int count, Action<int> body, string? activity = null) => For(count, () => body, activity);

    /// <summary>As the other overload; <paramref name="newWorker"/> runs once a thread, so a worker can own scratch space.</summary>
    internal void For(int count, Func<Action<int>> newWorker, string? activity = null)
    {
        int next = -1;
        Exception? failure = null;
        void Work(string? reported)
        {
            try
            {
                Action<int>? body = null;
                for (int item; failure is null && (item = Interlocked.Increment(ref next)) < count;)
                {
                    ThrowIfStopped();
                    if (reported is not null) OnProgress?.Invoke(reported, (double)item / count);
                    (body ??= newWorker())(item);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, error, null);
            }
        }

        // The calling thread works too, and is the one that reports: hosts accept progress only there.
        var others = new Task[Math.Max(0, Math.Min(Threads, count) - 1)];
        for (int i = 0; i < others.Length; i++) others[i] = Task.Run(() => Work(null), CancellationToken.None);
        Work(activity);
        Task.WaitAll(others, CancellationToken.None);
        if (failure is not null) ExceptionDispatchInfo.Throw(failure);
    }

    /// <summary>Runs over [0, length) in parallel, in ranges (start, end) that do not depend on the number of threads.</summary>
    internal void ForRanges(int length, int size, Action<int, int> body, string? activity = null) =>
        For((int)(((long)length + size - 1) / size), i => body(i * size, (int)Math.Min(length, (i + 1L) * size)), activity);
}
