using System.Collections.ObjectModel;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace GeostatPS.Pipeline;

/// <summary>
/// Short cuts to a row's own members. PowerShell's public route also searches type tables and adapters for each cell, which
/// takes several times as long. If a release of PowerShell drops these members, they give null and the public route is used.
/// </summary>
internal static class RowInternals
{
    private static readonly Func<PSObject, PSMemberInfoCollection<PSMemberInfo>>? MembersOf = Getter<PSMemberInfoCollection<PSMemberInfo>>("InstanceMembers");
    private static readonly Func<PSObject, Collection<string>>? TypeNamesOf = Getter<Collection<string>>("InternalTypeNames");

    /// <summary>The members of a custom object; null for any other kind of row.</summary>
    public static PSMemberInfoCollection<PSMemberInfo>? Members(PSObject row) => row.BaseObject is PSCustomObject ? MembersOf?.Invoke(row) : null;

    /// <summary>Reads a row that is nothing but its cells, as those of Import-Csv are. It is false for one with type names or other members.</summary>
    public static bool TryReadPlain(PSObject row, List<string> names, List<object?> cells)
    {
        if (Members(row) is not { } members || TypeNamesOf?.Invoke(row) is not ["System.Management.Automation.PSCustomObject", _]) return false;
        foreach (var member in members)
        {
            if (member.GetType() != typeof(PSNoteProperty)) return false;
            names.Add(member.Name);
            cells.Add(member.Value);
        }

        return true;
    }

    /// <summary>PowerShell 7 has this constructor in public, but the reference assembly does not, and would wrap the number instead.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    public static extern PSObject WithCapacity(int members);

    private static Func<PSObject, T>? Getter<T>(string name) =>
        typeof(PSObject).GetProperty(name, BindingFlags.Instance | BindingFlags.NonPublic)?.GetMethod is { } getter
            ? (Func<PSObject, T>?)Delegate.CreateDelegate(typeof(Func<PSObject, T>), getter, throwOnBindFailure: false)
            : null;
}
