namespace GeostatPS.Engine.Core;

/// <summary>
/// The columns of a type's short table view, from which the build writes the module's format file. A column is
/// <c>Property</c>, <c>Property:format</c> or <c>Label=Property:format</c>; doubles default to six digits.
/// The format <c>SI</c> gives four digits and a prefix, such as 12.35M.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
internal sealed class TableViewAttribute(params string[] columns) : Attribute
{
    public string[] Columns { get; } = columns;

    /// <summary>A property that heads each run of rows, in place of a column.</summary>
    public string? GroupBy { get; set; }
}
