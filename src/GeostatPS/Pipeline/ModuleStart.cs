using GeostatPS.Engine.Core;

namespace GeostatPS.Pipeline;

/// <summary>Runs when the module is imported.</summary>
public sealed class ModuleStart : IModuleAssemblyInitializer
{
    private const string AddTypes = "param($Name, $Path) if (-not (Get-TypeData $Name)) { Update-TypeData -AppendPath ([WildcardPattern]::Escape($Path)) }";

    /// <summary>A manifest would add the type data again for a copy of the module on a second path, which PowerShell refuses.</summary>
    public void OnImport()
    {
        Libraries.Prepare();
        string types = Path.GetFullPath(Path.Combine(GetType().Assembly.Location, "..", "..", "GeostatPS.Types.ps1xml"));
        ScriptBlock.Create(AddTypes).Invoke(typeof(Model).FullName, types);
    }
}
