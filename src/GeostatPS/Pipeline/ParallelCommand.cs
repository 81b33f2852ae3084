namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that may use several cores.</summary>
public abstract class ParallelCommand : GeostatCommand
{
    private protected ParallelCommand()
    {
    }

    /// <summary>The most threads to use; default all. Results do not depend on it.</summary>
    [Parameter]
    [ValidateRange(1, 4096)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected sealed override int Threads => ThrottleLimit;
}
