namespace GeostatPS.Pipeline;

/// <summary>The -Path and -LiteralPath of a cmdlet that writes a file.</summary>
internal static class OutputFile
{
    /// <summary>The full path, or null when -WhatIf or -Confirm says not to write.</summary>
    public static string? Confirm(PSCmdlet command, string? path, string? literalPath)
    {
        string full = FilePaths.Literal(command.SessionState, FilePaths.One(path, literalPath));
        return command.ShouldProcess(full, "Write file") ? full : null;
    }
}
