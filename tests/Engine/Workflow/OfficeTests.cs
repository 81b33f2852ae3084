using System.Diagnostics;
using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Tests.Formats;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Engine.Tests.Workflow;

/// <summary>Runs and files beside spreadsheets, virus scanners, links and devices.</summary>
public class OfficeTests : FileTests
{
    private readonly WindowsDisk disk = new();

    [Fact]
    public void A_run_goes_on_around_files_that_are_held_open()
    {
        Disk.Current = disk;
        var first = Run(cutoff: 300);
        string table = Path.Combine(first.Path, "grade-tonnage.csv");
        disk.Held.UnionWith([PathOf("samples.csv"), table, Path.Combine(first.ResultPath, "samples.csv")]);
        var second = Run(cutoff: 400);
        Assert.Equal("400", File.ReadAllText(Path.Combine(second.Path, "report.html")));
        Assert.Contains(Warnings, warning => warning.Contains("still holds an earlier result", StringComparison.Ordinal));
        Assert.True(File.Exists(first.SummaryPath));

        disk.Held.Clear();
        Assert.Equal(second.ResultPath, Run(cutoff: 400).ResultPath);
        Assert.Equal(File.ReadAllText(Path.Combine(second.ResultPath, "grade-tonnage.csv")), File.ReadAllText(table));
        Assert.Equal([second.ResultPath], Directory.GetDirectories(Path.Combine(second.Path, "results")));
    }

    [Fact]
    public void A_finished_result_outlasts_a_scanner_that_never_lets_go()
    {
        Disk.Current = disk;
        (disk.Scans, disk.ScansFolders) = (int.MaxValue, true);
        AssertRefused("FileInUse", "The result is whole", () => Run(cutoff: 300));
        Save(Path.Combine(Directory.GetDirectories(PathOf("run/results")).Single(), "mark"), "");
        disk.Scans = 3;
        Assert.True(File.Exists(Path.Combine(Run(cutoff: 300).ResultPath, "mark")));
    }

    [Fact]
    public void A_file_waits_for_a_scanner_and_is_kept_beside_one_that_is_open()
    {
        Disk.Current = disk;
        disk.Scans = 4;
        AtomicFile.WriteText(PathOf("a.csv"), "old");
        disk.Held.Add(PathOf("a.csv"));
        AssertRefused("FileInUse", "a.new.csv", () => AtomicFile.WriteText(PathOf("a.csv"), "new"));
        Assert.Equal(["old", "new"], Files.Select(name => Disk.ReadText(PathOf(name))));
    }

    [Fact]
    public async Task Writing_follows_a_link_keeps_permissions_and_leaves_a_pipe_in_place()
    {
        if (OperatingSystem.IsWindows()) return;
        File.SetUnixFileMode(Save("target.csv", "old"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(PathOf("link.csv"), "target.csv");
        AtomicFile.WriteText(PathOf("link.csv"), "new");
        Assert.Equal(("new", UnixFileMode.UserRead | UnixFileMode.UserWrite), (File.ReadAllText(PathOf("target.csv")), File.GetUnixFileMode(PathOf("target.csv"))));

        await Process.Start("mkfifo", [PathOf("pipe.csv")]).WaitForExitAsync();
        var reading = Task.Run(() => Disk.ReadText(PathOf("pipe.csv")));
        AtomicFile.WriteText(PathOf("pipe.csv"), "through");
        Assert.True(FileIdentity.IsDevice(PathOf("pipe.csv")));
        Assert.Equal("through", await reading);
    }

    [Theory]
    [InlineData("Bad. Leave them out with -SkipInvalidHole.", "Bad. Leave them out with Drillholes.SkipInvalidHole.")]
    [InlineData("'a -Weight. b' is odd. Correct it, or give -TextColumn. Add -MissingValue -9.", "'a -Weight. b' is odd. Correct it. Add MissingValue -9.")]
    [InlineData("Too smooth. Prefer -Cokriging Intrinsic. Use New-VariogramFit -Sill 1.", "Too smooth. Use New-VariogramFit -Sill 1.")]
    public void Advice_to_a_model_file_names_its_keys(string message, string expected) => Assert.Equal(expected, ModelAdvice.Fit(message));

    private ResourceRun Run(int cutoff)
    {
        File.Copy(Path.Combine(TestData.Root, "examples", "data", "walker.csv"), PathOf("samples.csv"), overwrite: true);
        var settings = JsonNode.Parse($$"""
            { "Data": "samples.csv", "Property": "V", "Grid": { "Size": 20 }, "Variogram": "0.15 Nug + 0.85 Sph(55, 26; 160)", "Count": 4, "Keep": 1, "Tolerance": 1, "Cutoff": {{cutoff}} }
            """);
        return new ResourceRunner(new(settings, PathOf("model.json")), new(PathOf("run")), (_, _, _, _) => $"{cutoff}", Context).Run();
    }
}
