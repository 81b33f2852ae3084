using System.Text.Json.Nodes;
using CsCheck;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Workflow;

namespace GeostatPS.Engine.Tests.Workflow;

public class WorkflowTests
{
    private const string Smallest = """{ "Data": "a.csv", "Property": "V", "Grid": { "Size": 2 } }""";

    [Fact]
    public void Any_value_under_any_key_gives_settings_or_a_clear_error()
    {
        string[] values = ["null", "-1", "0", "3", "2.5", "1e300", "true", "\"\"", "\"V\"", "\"1 Sph(5)\"", "[]", "[1, 2]", "[[1]]", "[null]", "{}", """{ "V": 1 }""", """{ "a": {} }""", """{ "Size": [] }"""];
        foreach (var (key, value) in typeof(ModelSettings).GetProperties().SelectMany(property => values.Select(value => (property.Name, value))))
        {
            var content = JsonNode.Parse(Smallest)!;
            content[key] = JsonNode.Parse(value);
            var error = Record.Exception(() => SettingsRules.Check(SettingsBinder.Bind<ModelSettings>(content)));
            Assert.True(error is null or GeostatException, $"{key} = {value}: {error}");
        }
    }

    [Fact]
    public void Settings_survive_the_trip_to_a_node()
    {
        var settings = SettingsBinder.Bind<ModelSettings>(JsonNode.Parse("""
            { "data": "a.csv", "property": ["V", "U"], "grid": { "size": 0.1 }, "method": "msnt", "variogramFit": { "structure": "Sph", "azimuth": [0, 90] },
              "domains": { "b": { "cap": { "V": 1e-7 } }, "a": { "skip": true } }, "drillholes": { "collar": "c.csv", "length": 2 }, "classification": {} }
            """));
        Assert.Equal(StoredJson.Key(settings), StoredJson.Key(SettingsBinder.Bind<ModelSettings>(StoredJson.ToNode(settings))));
        Assert.NotEqual(StoredJson.Key(settings), StoredJson.Key(settings with { Domains = new() { ["a"] = new() { Skip = true } } }));
    }

    [Fact]
    public void Every_key_is_in_the_reference()
    {
        string page = File.ReadAllText(Path.Combine(TestData.Root, "docs", "model-files.md"));
        var keys = typeof(ModelSettings).Assembly.GetTypes().Where(type => type.Namespace == typeof(ModelSettings).Namespace && type.Name.EndsWith("Settings", StringComparison.Ordinal))
            .SelectMany(type => type.GetProperties()).Select(property => property.Name);
        Assert.All(keys, key => Assert.Matches($"[`.]{key}[`.]", page));
    }

    [Fact]
    public void Array_tasks_share_out_every_batch_once() => Gen.Int[1, 2500].Sample(count =>
    {
        Batch[] batches = [.. Enumerable.Range(1, count).Select(i => new Batch(i, i))];
        var job = new SlurmJob("", "", [], "", batches);
        return Enumerable.Range(1, Math.Min(count, 1000)).SelectMany(job.BatchesOf).SequenceEqual(batches);
    }, seed: "0000000000a1", iter: 20);

    [Fact]
    public void A_job_script_quotes_paths_for_the_shell() =>
        Assert.Contains("export GEOSTAT_JOB='/a b/it'\\''s \"$(x)\"/job.json'\n", new JobScript(["pwsh"], "engine.dll").Text("/a b/it's \"$(x)\"/job.json"));

    /// <summary>R: t.test(1:5, c(2, 4, 6, 8, 10), conf.level = 1 - 0.01 / 3)$conf.int has a half width of 7.508899; the shared path adds a little.</summary>
    [Fact]
    public void Noise_is_the_half_width_of_Welchs_interval()
    {
        var tonnage = RunComparison.Compare(Run([1, 2, 3, 4, 5], [1, 2, 3, 4, 5]), Run([2, 4, 6, 8, 10], [2, 4, 6, 8, 10]), RunContext.Default)[0];
        Assert.Equal((ChangeKind.Tonnage, 3, false), (tonnage.Kind, tonnage.Change, tonnage.Significant));
        Assert.Equal(7.508899 * Math.Sqrt(1 + 5.0 / 800), tonnage.Noise!.Value, 1e-5);
    }

    /// <summary>At 1% the count of 2,000 is 20, with a standard deviation of 4.4; tonnage and metal go together, which lowers it.</summary>
    [Fact]
    public void Chance_alone_is_marked_about_once_in_a_hundred()
    {
        var random = new RandomStream(1, "comparisons");
        RunManifest Draw()
        {
            double[] tonnages = [.. Enumerable.Range(0, 30).Select(_ => 90 + 20 * random.NextDouble())];
            return Run(tonnages, Array.ConvertAll(tonnages, tonnage => tonnage * (2 + random.NextDouble())));
        }

        Assert.InRange(Enumerable.Range(0, 2000).Count(_ => RunComparison.Compare(Draw(), Draw(), RunContext.Default).Any(change => change.Significant is true)), 4, 34);
    }

    private static RunManifest Run(double[] tonnages, double[] metals) => new("", default, "", 0, "", "", [], [], [], [], [], [], [new("V", 0, 1, tonnages, metals)]);
}
