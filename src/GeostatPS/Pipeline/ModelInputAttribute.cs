using System.Collections;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Pipeline;

/// <summary>Lets a model parameter take the model, one that came through a job, the path of a saved one, or a variogram's text.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ModelInputAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        try
        {
            object?[] models = Convert(inputData, engineIntrinsics.SessionState);
            return models.Length > 1 ? models : models.FirstOrDefault();
        }
        catch (Exception error) when (error is GeostatException or IOException or UnauthorizedAccessException)
        {
            throw new ArgumentTransformationMetadataException(error.Message, error);
        }
    }

    /// <summary>What is not recognised is left as it is, for the binder to refuse.</summary>
    public static object?[] Convert(object? input, SessionState session) => input switch
    {
        null => [],
        PSObject { BaseObject: PSCustomObject } serialized => [ModelConverter.Revive(serialized) ?? input],
        PSObject wrapped => Convert(wrapped.BaseObject, session),
        FileInfo file => [ModelFile.Load(file.FullName)],
        string text when IsVariogramText(text, session) => [CoregionalizationModel.ParseAny(text)],
        string path => [ModelFile.Load(FilePaths.Literal(session, path))],
        IList items => [.. items.Cast<object?>().SelectMany(item => Convert(item, session))],
        VariogramLag => throw GeostatException.Of("ModelExpected", $"These are the lags of a variogram, not a model. Fit one to them with New-VariogramFit."),
        int or double => throw GeostatException.Of("ModelExpected", $"A number is not a model. Make a grid with New-GridDefinition, or a variogram with New-VariogramModel."),
        _ => [input],
    };

    private static bool IsVariogramText(string text, SessionState session) =>
        !text.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && (text.Contains('(') || text.Contains("nug", StringComparison.OrdinalIgnoreCase))
        && !File.Exists(Path.Combine(session.Path.CurrentFileSystemLocation.ProviderPath, text));
}
