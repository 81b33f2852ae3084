using System.Collections;
using System.Collections.Specialized;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Pipeline;

/// <summary>Parameters that take wireframes, or the paths of files of them.</summary>
internal static class WireframeArguments
{
    public static Wireframe[] Read(object? input, SessionState session, RunContext context) => input switch
    {
        null => [],
        Wireframe wireframe => [wireframe],
        PSObject { BaseObject: PSCustomObject } serialized when ModelConverter.Revive(serialized) is Wireframe revived => [revived],
        PSObject { BaseObject: not PSCustomObject } wrapped => Read(wrapped.BaseObject, session, context),
        FileInfo file => [.. WireframeFile.Read(file.FullName, context)],
        string path => [.. FilePaths.Existing(session, [path], null).SelectMany(file => WireframeFile.Read(file, context))],
        IList items => [.. items.Cast<object?>().SelectMany(item => Read(item, session, context))],
        _ => throw GeostatException.Of("ModelExpected", $"'{Excerpt.Of($"{input}")}' is no wireframe. Give a path, or what Import-Wireframe gives; it also triangulates rows."),
    };

    /// <summary>Domains in order: each wireframe under its own name, or those of an ordered table under its keys.</summary>
    public static Body[] Bodies(object[] input, SessionState session, RunContext context)
    {
        if (input is [var only] && PSObject.AsPSObject(only).BaseObject is IDictionary table)
        {
            if (table is not IOrderedDictionary && table.Count > 1) throw Require.Invalid($"A plain table has no order, and the first solid wins. Write [ordered] before it.");
            return [.. table.Keys.Cast<object>().Select(key => Body.Of($"{key}", Read(table[key], session, context)))];
        }

        var byName = Read(input, session, context).GroupBy(wireframe => wireframe.Name, StringComparer.OrdinalIgnoreCase);
        return [.. byName.Select(same => Body.Of(same.Key, [.. same]))];
    }
}
