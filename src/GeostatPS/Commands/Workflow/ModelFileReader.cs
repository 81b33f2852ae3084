using System.Collections;
using System.Management.Automation.Language;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Commands.Workflow;

/// <summary>Reads a model file. A PowerShell data file is parsed and never run, so it can hold constants only.</summary>
internal static class ModelFileReader
{
    public static ModelSource Read(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".JSON" => ModelSource.FromJson(path),
        ".PSD1" => new(ReadData(path), path),
        _ => throw GeostatException.Of("UnknownFormat", $"A model file ends in .psd1 or .json, and '{path}' does not. Check -Path."),
    };

    private static JsonObject ReadData(string path)
    {
        var script = Parser.ParseInput(Disk.ReadText(path), out _, out var errors);
        if (errors is [var error, ..]) throw Invalid(path, error.Extent, error.Message);
        if (script is not { ParamBlock: null, BeginBlock: null, ProcessBlock: null, EndBlock.Statements: [PipelineAst pipeline] } || pipeline.GetPureExpression() is not HashtableAst table)
        {
            throw Invalid(path, script.Extent, "The file must hold one table, @{ ... }, and nothing else.");
        }

        if (table.Find(IsCode, searchNestedScriptBlocks: true) is { } code)
        {
            throw Invalid(path, code.Extent, $"'{code.Extent.Text}' is not a constant. A model file is data and is never run: put text in single quotes, and work out sums beforehand.");
        }

        try
        {
            return InOrder(table);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            throw Invalid(path, table.Extent, failure.Message);
        }
    }

    private static bool IsCode(Ast node) => node is not (HashtableAst or ConstantExpressionAst or ArrayLiteralAst or ArrayExpressionAst or ParenExpressionAst
        or PipelineAst or CommandExpressionAst or StatementBlockAst) && !(node is VariableExpressionAst variable && variable.IsConstantVariable());

    /// <summary>A hashtable forgets the order of its keys, which decides between solids that overlap.</summary>
    private static JsonObject InOrder(HashtableAst table) => new(table.KeyValuePairs.Select(pair => KeyValuePair.Create(
        LanguagePrimitives.ConvertTo<string>(pair.Item1.SafeGetValue()),
        (pair.Item2 as PipelineAst)?.GetPureExpression() is HashtableAst inner ? InOrder(inner) : ToNode(pair.Item2.SafeGetValue()))));

    private static JsonNode? ToNode(object? value) => value switch
    {
        IDictionary table => new JsonObject(table.Keys.Cast<object>().Select(key => KeyValuePair.Create(LanguagePrimitives.ConvertTo<string>(key), ToNode(table[key])))),
        IList list => new JsonArray([.. list.Cast<object?>().Select(ToNode)]),
        _ => JsonSerializer.SerializeToNode(value),
    };

    private static GeostatException Invalid(string path, IScriptExtent at, string reason) => GeostatException.Of("InvalidModelFile", $"In '{path}', line {at.StartLineNumber}: {reason}");
}
