using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Pipeline;

/// <summary>Recognises what is often piped in by mistake, and says what to do with it.</summary>
internal static class WrongInput
{
    /// <summary>Any object has properties, so these would otherwise be read as rows with strange columns.</summary>
    public static void RequireRow(string command, PSObject item)
    {
        if (Describe(item, "Import-GeostatData") is { } mistake) throw GeostatException.Of("RowsExpected", $"{command} takes rows, and got {mistake}");
    }

    public static GeostatException ForBlockModels(string command, PSObject item)
    {
        string mistake = Describe(item, "Import-BlockModel") ?? (item.BaseObject is string
            ? $"the text '{item}'. If that is a file, read it with Import-BlockModel."
            : "rows or other objects. Make block models from samples with Invoke-SgSim or Invoke-Kriging, or read them with Import-BlockModel.");
        return GeostatException.Of("BlockModelsExpected", $"{command} takes block models, and got {mistake}");
    }

    private static string? Describe(PSObject item, string importer) => item.BaseObject switch
    {
        FileSystemInfo file => $"the file '{file.Name}'. Read it with {importer} first.",
        CellLayout => "a grid, which holds no values. A grid goes to the -Grid of a simulator or of Invoke-Kriging.",
        Model => "a model, such as a variogram or a transform. A model goes to the parameter of that name.",
        var other when other.GetType().Namespace == "Microsoft.PowerShell.Commands.Internal.Format" => "the output of a Format cmdlet, which is only for display. Take that out of the pipeline.",
        _ when item.TypeNames.Contains($"Deserialized.{typeof(BlockModel).FullName}") =>
            "what is left of a block model after a job or Export-Clixml. Carry it with Export-BlockModel and Import-BlockModel.",
        _ => null,
    };
}
