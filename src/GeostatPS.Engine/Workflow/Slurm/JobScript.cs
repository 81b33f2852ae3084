namespace GeostatPS.Engine.Workflow;

/// <summary>How a node starts PowerShell and the engine. Both paths must be the same on every node.</summary>
/// <param name="Shell">The program, and any arguments that come before PowerShell's own.</param>
internal sealed record JobScript(IReadOnlyList<string> Shell, string Engine)
{
    /// <summary>
    /// Paths reach PowerShell through the environment, so the only quoting is the shell's. No user's text is on
    /// an #SBATCH line, which has rules of its own.
    /// </summary>
    public string Text(string jobFile) => $$"""
        #!/bin/sh
        # Simulates the batch named by the array index; without one, merges the batches into a result.
        export GEOSTAT_ENGINE={{Quote(Engine)}}
        export GEOSTAT_JOB={{Quote(jobFile)}}
        exec {{string.Join(' ', Shell.Select(Quote))}} -NoLogo -NoProfile -NonInteractive -Command '
            $ErrorActionPreference = "Stop"
            Add-Type -LiteralPath $env:GEOSTAT_ENGINE
            exit [{{typeof(SlurmTask).FullName}}]::Run($env:GEOSTAT_JOB)'

        """;

    public static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
