using GeostatPS.Engine.Gslib;

namespace GeostatPS.Commands.Workflow;

/// <summary>Runs a parameter file of sgsim, copulas, msnt or msnt_b, and writes the files that it names.</summary>
/// <remarks>
/// <para>No GSLIB executable is needed. The files are in GSLIB's layout, and the cmdlet emits each. An option that is not
/// supported, such as an external drift, is refused by name before any work is done.</para>
/// <para>Realizations agree with GSLIB's in their statistics, not value for value, since the random numbers differ.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Jura | ConvertTo-NormalScore Co, Ni | Select-Object Co_NS, Ni_NS | Export-GeostatData scores.dat
/// Set-Content msnt.par 'START OF PARAMETERS:', 'scores.dat', '2', '1 2', '0', '69069', '1', 'msnt.out'
/// Invoke-GslibProgram msnt.par
/// </code>
/// Runs msnt on two variables. The program is known from the name of the file.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "GslibProgram", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class InvokeGslibProgramCommand : ReadFileCommand
{
    /// <summary>The program that the file is for. Left out, it is found from the file's title or name.</summary>
    [Parameter(Position = 1)]
    [ValidateSet("sgsim", "copulas", "msnt", "msnt_b")]
    public string? Program { get; set; }

    /// <summary>The folder that the paths in the file are relative to; default the file's own.</summary>
    [Parameter]
    public string? WorkingDirectory { get; set; }

    private protected override void Read(string file)
    {
        var program = GslibProgram.Load(file, Program, WorkingDirectory is null ? null : FilePaths.Literal(SessionState, WorkingDirectory), Context);
        if (!ShouldProcess(string.Join(", ", program.Outputs), "Write files")) return;
        program.Run(Context);
        WriteAll(program.Outputs.Select(output => new FileInfo(output)));
    }
}
