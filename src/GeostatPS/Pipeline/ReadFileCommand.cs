namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that reads files, one after another.</summary>
public abstract class ReadFileCommand : ParallelCommand
{
    private protected ReadFileCommand()
    {
    }

    /// <summary>The file or files to read; wildcards are allowed.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>As -Path, without wildcards.</summary>
    [Parameter]
    public string[]? LiteralPath { get; set; }

    private protected virtual string[] Files => FilePaths.Existing(SessionState, Path, LiteralPath);

    private protected abstract void Read(string file);

    private protected sealed override void Receive() => Array.ForEach(Files, Read);
}
