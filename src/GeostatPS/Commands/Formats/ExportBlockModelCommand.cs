using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Commands.Formats;

/// <summary>Writes realizations, or other block models, as Parquet, a GSLIB grid, CSV, OMF or VTK.</summary>
/// <remarks>
/// <para>The extension says which. Use .parquet to keep realizations: it loses nothing, and keeps the grid and how they were
/// made. Use .dat, .out or .gslib for GSLIB programs, .omf, .csv or .tsv for mine planning packages (the last two with a
/// row for each block, its centroid and its size), and .vtk for ParaView.</para>
/// <para>Each model is written as it arrives. The file appears when the last is in; if the pipeline fails or is stopped, an
/// old file of that name stays as it was.</para>
/// </remarks>
/// <example>
/// <code>
/// $grid = New-GridDefinition -Count 26, 30 -Size 10, 10
/// Import-GeostatData -Example Walker | Invoke-SgSim V -Grid $grid -Count 5 | Export-BlockModel walker.parquet
/// </code>
/// Stores five realizations.
/// </example>
[Cmdlet(VerbsData.Export, "BlockModel", SupportsShouldProcess = true)]
[OutputType(typeof(BlockModel))]
public sealed class ExportBlockModelCommand : BlockModelCommand
{
    private BlockModelWriter? writer;

    /// <summary>The file to write.</summary>
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    /// <summary>As -Path.</summary>
    [Parameter]
    public string? LiteralPath { get; set; }

    /// <summary>The code for masked cells in a GSLIB file; default -999.</summary>
    [Parameter]
    public double? MissingValue { get; set; }

    /// <summary>Also passes each block model on down the pipeline.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        if (OutputFile.Confirm(this, Path, LiteralPath) is { } file) writer = BlockModelWriter.Create(file, Context, MissingValue);
    }

    private protected override void Process(BlockModel model)
    {
        writer?.Add(model);
        if (PassThru) WriteObject(model);
    }

    private protected override void Complete() => writer?.Commit();

    private protected override void Release() => writer?.Dispose();
}
