using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Simulation;

/// <summary>Draws batches ahead of their reader, each drawer on a thread of its own, so that neither waits for the other.</summary>
internal sealed class BatchQueue : IDisposable
{
    private readonly int[] firstIndices;
    private readonly Func<BatchDrawer> newDrawer;
    private readonly BatchDrawer?[] drawers;
    private readonly Task<LaneField[]>?[] running;
    private readonly CancellationTokenSource stop;
    private readonly RunContext context;

    /// <param name="firstIndices">The first realization of each batch.</param>
    /// <param name="atOnce">With one, a batch is drawn by the reader itself.</param>
    public BatchQueue(int[] firstIndices, int atOnce, Func<BatchDrawer> newDrawer, RunContext context)
    {
        (this.firstIndices, this.newDrawer) = (firstIndices, newDrawer);
        drawers = new BatchDrawer?[atOnce];
        running = new Task<LaneField[]>?[atOnce];
        stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        this.context = context.Quiet with { Cancellation = atOnce == 1 ? context.Cancellation : stop.Token };
        for (int batch = 0; batch < atOnce; batch++) Start(batch);
    }

    /// <summary>Batches are taken in order. The fields stay as they are until the batch is released.</summary>
    public LaneField[] Take(int batch) => running[batch % running.Length]?.GetAwaiter().GetResult() ?? Draw(batch);

    public void Release(int batch) => Start(batch + drawers.Length);

    public void Dispose()
    {
        stop.Cancel();

        // What went wrong in a batch that nobody will read is of no account.
        foreach (Task? task in running) task?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stop.Dispose();
    }

    private void Start(int batch)
    {
        if (drawers.Length == 1 || batch >= firstIndices.Length) return;

        // On a thread of the pool it would hold up the reader's own parallel work.
        const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning;
        running[batch % running.Length] = Task.Factory.StartNew(() => Draw(batch), CancellationToken.None, OwnThread, TaskScheduler.Default);
    }

    private LaneField[] Draw(int batch) => (drawers[batch % drawers.Length] ??= newDrawer())(firstIndices[batch], context);
}
