using System.Collections.Concurrent;
using System.Reflection;
using GeostatPS.Engine.Core;

namespace GeostatPS.Pipeline;

/// <summary>Keeps the advice in a cmdlet's messages to parameters that it has.</summary>
internal static class CommandAdvice
{
    private static readonly ConcurrentDictionary<Type, HashSet<string>> Parameters = new();
    private static readonly Lazy<ILookup<string, CmdletAttribute>> Owners = new(() => (
        from type in typeof(GeostatCommand).Assembly.GetExportedTypes()
        where type.IsDefined(typeof(CmdletAttribute))
        from name in Of(type)
        select (Name: name, Cmdlet: type.GetCustomAttribute<CmdletAttribute>()!)).ToLookup(one => one.Name, one => one.Cmdlet));

    public static string Fit(string message, Type command) => Advice.Fit(message, name =>
        Of(command).Contains(name) || !Owners.Value.Contains(name) ? "-" + name : Elsewhere(name, command) is { } other ? $"{other} -{name}" : null);

    /// <summary>The cmdlet before this one in a pipeline that has a parameter, if that can be told.</summary>
    private static string? Elsewhere(string name, Type command)
    {
        string[] owners = [.. Owners.Value[name].Select(cmdlet => $"{cmdlet.VerbName}-{cmdlet.NounName}")];
        string likely = command.IsSubclassOf(typeof(BlockModelCommand)) ? "Invoke-SgSim" : "Import-GeostatData";
        return owners is [var only] ? only : owners.Contains(likely) && name != "Path" ? likely : null;
    }

    private static HashSet<string> Of(Type command) => Parameters.GetOrAdd(command, type =>
        [.. type.GetProperties().Where(property => property.IsDefined(typeof(ParameterAttribute))).Select(property => property.Name)]);
}
