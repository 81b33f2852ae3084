using System.Collections;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Pipeline;

/// <summary>Parameters that take rows, or the path of a file of them.</summary>
internal static class RowArguments
{
    /// <summary>The tables in an argument: each path or list is one, and loose rows are one together.</summary>
    public static IEnumerable<PSObject[]> Apart(PSObject[] input) =>
        input.All(item => item.BaseObject is string or FileInfo or IList) ? input.Select(item => new[] { item }) : [input];

    /// <param name="hole">The name of a column of holes, which stays text.</param>
    public static Table ToTable(PSObject[] input, SessionState state, DecimalSeparator separator, RunContext context, string? hole = null)
    {
        if (input is not [{ BaseObject: string or FileInfo } path]) return RowTable.OfSamples([.. input.SelectMany(RowTable.Unroll)], context).Table;
        DataFileOptions options = new() { Numbers = new() { DecimalSeparator = separator }, LabelColumns = hole is null ? [] : [hole] };
        return DataFile.Read(FilePaths.Literal(state, path.BaseObject.ToString()!), options, context);
    }
}
