using GeostatPS.Engine.Core;

namespace GeostatPS.Commands.Formats;

/// <summary>Saves a grid, variogram, transform or copula as versioned JSON.</summary>
/// <remarks>
/// <para>A file holds one model, and is written whole or not at all. Parameters that take a model also take the file's path.</para>
/// </remarks>
/// <example>
/// <code>New-GridDefinition -Count 260, 300 -Size 1, 1 | Export-GeostatModel grid.json</code>
/// Saves a grid, so that -Grid grid.json can be used later.
/// </example>
[Cmdlet(VerbsData.Export, "GeostatModel", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportGeostatModelCommand : GeostatCommand
{
    private readonly List<Model> models = [];

    /// <summary>The model to save.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [ModelInput]
    public Model? InputObject { get; set; }

    /// <summary>The file to write.</summary>
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    /// <summary>As -Path.</summary>
    [Parameter]
    public string? LiteralPath { get; set; }

    private protected override void Receive() => models.Add(InputObject!);

    private protected override void Finish()
    {
        if (models.Count != 1) throw GeostatException.Of("OneModelExpected", $"A file holds one model, and {models.Count} arrived. Save each to a file of its own.");
        if (OutputFile.Confirm(this, Path, LiteralPath) is { } file) ModelFile.Save(models[0], file);
    }
}
