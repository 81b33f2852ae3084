using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Pipeline;

/// <summary>Parameters that take rows, or the path of a file of them.</summary>
internal static class RowArguments
{
    public static Table ToTable(PSObject[] input, SessionState state, DecimalSeparator separator, RunContext context) =>
        input is [{ BaseObject: string or FileInfo } path]
            ? DataFile.Read(FilePaths.Literal(state, path.BaseObject.ToString()!), new() { Numbers = new() { DecimalSeparator = separator } }, context)
            : new RowTable([.. input.SelectMany(RowTable.Unroll)], context).Table;
}
