using GeostatPS.Engine.Core;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Commands.Workflow;

/// <summary>Says which inputs differ between two runs, and whether tonnage, grade and metal moved by more than simulation noise.</summary>
/// <remarks>
/// <para>Emits one object for each file, setting or fitted value that differs, and one for each figure at each cutoff that both runs
/// have. A figure is Significant when it moved by more than Noise, which is set so that a change of seed alone marks any figure
/// in about one comparison in a hundred.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Export-GeostatData samples.csv
/// $model = @{ Data = 'samples.csv'; Property = 'V'; Grid = @{ Size = 10, 10 }; Count = 20; Cutoff = 300 }
/// $model | ConvertTo-Json | Set-Content model.json
/// $before = Invoke-ResourceModel model.json
/// $model + @{ Density = 2.7 } | ConvertTo-Json | Set-Content model.json
/// Compare-ResourceModel $before (Invoke-ResourceModel model.json)
/// </code>
/// Shows that the density changed, and with it tonnage and metal but not grade.
/// </example>
[Cmdlet(VerbsData.Compare, "ResourceModel")]
[OutputType(typeof(RunChange))]
public sealed class CompareResourceModelCommand : GeostatCommand
{
    /// <summary>The earlier run: what Invoke-ResourceModel gave, a run folder (its latest result), or one of the folders in its results.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public PSObject? Reference { get; set; }

    /// <summary>The later run, in the same forms.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public PSObject? Difference { get; set; }

    private protected override void Receive()
    {
        string before = Locate(Reference!), after = Locate(Difference!);
        if (before == after) Context.Verbose($"Both are the result in '{before}'.");
        WriteAll(RunComparison.Compare(RunManifest.Read(before), RunManifest.Read(after), Context));
    }

    private string Locate(PSObject run) => RunFolder.FindResult(
        (run.Properties[nameof(ResourceRun.ResultPath)]?.Value ?? run.BaseObject) is var place and (string or DirectoryInfo)
            ? FilePaths.Literal(SessionState, place.ToString()!)
            : throw Require.Invalid($"-Reference and -Difference take one run each, or the path of its folder, not '{run}'."));
}
