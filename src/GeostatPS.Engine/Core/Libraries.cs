using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace GeostatPS.Engine.Core;

/// <summary>
/// Loads the engine's libraries apart from PowerShell's own load context, which holds one version of each. Another module
/// can then have an older Math.NET or Parquet.Net there, before this one or after it.
/// </summary>
internal static class Libraries
{
    private static readonly string Folder = Path.GetDirectoryName(typeof(Libraries).Assembly.Location) ?? "";

    /// <summary>Does nothing itself: any call into the engine runs its initializer first.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Prepare()
    {
    }

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before any code that needs a library.")]
    internal static void Register() => AssemblyLoadContext.Default.Resolving += (_, wanted) => Find(wanted);

    /// <summary>Only the very version that was shipped is offered, so that another module's request is left to that module.</summary>
    private static Assembly? Find(AssemblyName wanted)
    {
        string path = Path.Combine(Folder, wanted.Name + ".dll");
        if (wanted.Name?.StartsWith("GeostatPS", StringComparison.Ordinal) != false || !File.Exists(path)) return null;

        // LoadFile gives each library a context of its own, in which scripts can still name its types.
        return AssemblyName.GetAssemblyName(path).Version == wanted.Version ? Assembly.LoadFile(path) : null;
    }
}
