using GeostatPS.Engine.Core;

namespace GeostatPS.Commands.Formats;

/// <summary>Opens a grid, variogram, transform or copula that Export-GeostatModel saved.</summary>
/// <remarks>
/// <para>Files from every earlier release open. A damaged file, or one from a newer format version, is an error.</para>
/// </remarks>
/// <example>
/// <code>
/// New-VariogramModel '0.2 Nug + 0.8 Sph(40)' | Export-GeostatModel variogram.json
/// Import-GeostatModel variogram.json
/// </code>
/// Saves a variogram and opens it again.
/// </example>
[Cmdlet(VerbsData.Import, "GeostatModel")]
[OutputType(typeof(Model))]
public sealed class ImportGeostatModelCommand : ReadFileCommand
{
    private protected override void Read(string file) => WriteObject(ModelFile.Load(file));
}
