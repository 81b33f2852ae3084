using System.Text.RegularExpressions;

namespace GeostatPS.Engine.Tests;

public partial class LayerTests
{
    private static readonly string[] Layers =
    [
        "Core", "Numerics", "Geometry", "Data", "Statistics", "Variography", "Transforms", "Copulas",
        "Kriging", "Simulation", "Uncertainty", "Checks", "Geology", "Resources", "Formats", "Reporting", "Gslib", "Workflow", "Report",
    ];

    private static string Engine => Path.Combine(TestData.Root, "src", "GeostatPS.Engine");

    [Fact]
    public void Every_folder_has_a_place_in_the_order() =>
        Assert.Empty(Directory.GetDirectories(Engine).Select(Path.GetFileName).Except([.. Layers, "bin", "obj"]));

    [Fact]
    public void A_folder_uses_only_those_before_it() => Assert.Empty(
        from layer in Layers.Index()
        where Directory.Exists(Path.Combine(Engine, layer.Item))
        from file in Directory.GetFiles(Path.Combine(Engine, layer.Item), "*.cs", SearchOption.AllDirectories)
        from use in EngineNamespace().Matches(File.ReadAllText(file))
        where Array.IndexOf(Layers, use.Groups[1].Value) > layer.Index
        select $"{Path.GetFileName(file)} uses {use.Groups[1].Value}");

    [Fact]
    public void The_engine_knows_nothing_of_PowerShell() =>
        Assert.DoesNotContain("System.Management.Automation", typeof(GeostatPS.Engine.Core.Model).Assembly.GetReferencedAssemblies().Select(name => name.Name));

    [GeneratedRegex(@"GeostatPS\.Engine\.(\w+)")]
    private static partial Regex EngineNamespace();
}
