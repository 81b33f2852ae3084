using System.Collections;
using GeostatPS.Engine.Core;

namespace GeostatPS.Pipeline;

/// <summary>The base of every cmdlet: messages, stopping, and the step from exceptions to error records.</summary>
public abstract class GeostatCommand : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource stop = new();

    private protected GeostatCommand()
    {
    }

    private protected RunContext Context => field ??= new()
    {
        Threads = Threads,
        Cancellation = stop.Token,
        OnWarning = text => Messages.Warn(Advise(text)),
        OnVerbose = text => Messages.Verbose(Advise(text)),
        OnProgress = Messages.Progress,
    };

    private protected virtual int Threads => Environment.ProcessorCount;

    private HostMessages Messages => field ??= new(this);

    /// <summary>PowerShell calls this when the pipeline ends, however it ends.</summary>
    public void Dispose()
    {
        Release();
        stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected sealed override void BeginProcessing() => Guard(Begin);

    /// <inheritdoc/>
    protected sealed override void ProcessRecord() => Guard(Receive);

    /// <inheritdoc/>
    protected sealed override void EndProcessing()
    {
        Guard(Finish);
        Messages.EndProgress();
    }

    /// <inheritdoc/>
    protected sealed override void StopProcessing() => stop.Cancel();

    private protected virtual void Begin()
    {
    }

    /// <summary>Runs for each pipeline input, or once when there is no pipeline.</summary>
    private protected virtual void Receive()
    {
    }

    private protected virtual void Finish()
    {
    }

    /// <summary>A message of the engine, with advice that suits this cmdlet.</summary>
    private protected virtual string Advise(string message) => CommandAdvice.Fit(message, GetType());

    /// <summary>Frees what the cmdlet holds, such as an unfinished file.</summary>
    private protected virtual void Release()
    {
    }

    /// <summary>Emits each item as soon as it is ready.</summary>
    private protected void WriteAll(IEnumerable items)
    {
        foreach (object item in items)
        {
            Messages.Flush();
            WriteObject(item);
        }
    }

    private protected bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Refuses parameters that would otherwise be ignored in silence.</summary>
    private protected void RefuseWith(string reason, params string[] parameters)
    {
        if (parameters.FirstOrDefault(IsBound) is { } given)
        {
            throw GeostatException.Of("ConflictingParameters", $"-{given} has no effect {reason}. Leave one of them out.");
        }
    }

    private static ErrorRecord? Describe(Exception error) => error switch
    {
        GeostatException known => new(known, known.Id, known.Id == "TooLarge" ? ErrorCategory.LimitsExceeded : ErrorCategory.InvalidData, null),
        FileNotFoundException or DirectoryNotFoundException => Record("FileNotFound", $"{error.Message} Check the path.", error, ErrorCategory.ObjectNotFound),
        IOException or UnauthorizedAccessException => Record("FileError",
            $"{error.Message} Check the path, its permissions and the free space, and that no other program has the file open.", error, ErrorCategory.ResourceUnavailable),
        OutOfMemoryException => Record("TooLarge", "The work ran out of memory. Use fewer cells, samples or threads.", error, ErrorCategory.LimitsExceeded),

        // PowerShell's own exceptions steer the pipeline, and must pass.
        _ when error is RuntimeException || error.GetType().Assembly == typeof(PSObject).Assembly => null,
        _ => Record("UnexpectedError", $"GeostatPS failed where it should not; please report the command. {error.Message}", error, ErrorCategory.NotSpecified),
    };

    private static ErrorRecord Record(string id, string message, Exception inner, ErrorCategory category) =>
        new(new GeostatException(id, message, inner), id, category, null);

    private Exception Advised(Exception error) =>
        error is GeostatException known && Advise(known.Message) is var text && text != known.Message
            ? new GeostatException(known.Id, text, known.InnerException)
            : error;

    private void Guard(Action step)
    {
        try
        {
            step();
            Messages.Flush();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (Describe(Advised(error)) is { } record)
        {
            Messages.Flush();
            ThrowTerminatingError(record);
        }
    }
}
