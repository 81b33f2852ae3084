using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Workflow;

/// <summary>The files of a result that other programs read: the summary block model, the tables and the checks.</summary>
internal static class ResultFiles
{
    private static readonly string[] Figures = [.. "Tonnage Grade Metal".Split(' ').SelectMany(name => new[] { name, name + "P10", name + "P50", name + "P90" })];

    public static void Write(string folder, RunResult results, RunContext context)
    {
        void Table(string file, string[] names, IEnumerable<object?[]> rows) => DataFile.Write(ToTable(names, [.. rows]), Path.Combine(folder, file), context: context.Quiet);
        var statement = results.Summary.Statement;
        BlockModelFile.Write([results.Blocks], Path.Combine(folder, RunFolder.SummaryFile), context);
        var totals = results.Summary.Resources.Select(resource => StatementRow.Of(resource.ToGradeTonnage()));
        Table(RunFolder.TableFile, ["Property", "Cutoff", .. Figures], totals.Select(Cells));
        if (results.Settings.Classification is not null)
        {
            Table("classes.csv", ["Class", "Property", "Cutoff", .. Figures], statement.Lines(byDomain: false, byClass: true).Select(object?[] (row) => [row.Class, .. Cells(row)]));
        }

        Table(RunFolder.StatementFile, ["Domain", "Class", "Property", "Cutoff", .. Figures], statement.Rows.Select(object?[] (row) => [row.Domain, row.Class, .. Cells(row)]));
        Table("realizations.csv", ["Index", "Property", "Cutoff", "Tonnage", "Metal"],
            results.Summary.Resources.SelectMany(resource => resource.Tonnages.Select(object?[] (tonnage, i) => [i + 1, resource.Property, resource.Cutoff, tonnage, resource.Metals[i]])));
        Table("samples.csv", ["Domain", "Property", "X", "Y", "Z", "Value", "Capped", "Weight"],
            from part in results.Deposit.Parts
            from property in Enumerable.Range(0, part.Samples.Names.Count)
            from sample in part.Samples.Locations.Index()
            select new object?[]
            {
                part.Domain.Name, part.Samples.Names[property], sample.Item.X, sample.Item.Y, sample.Item.Z,
                part.Uncapped.Values[property][sample.Index], part.Samples.Values[property][sample.Index], part.Samples.Weights[sample.Index],
            });
        AtomicFile.WriteText(Path.Combine(folder, RunFolder.ChecksFile), $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{JUnit(results.Checks)}\n");
    }

    /// <summary>The settings that were chosen from the data.</summary>
    public static JsonObject Resolved(RunResult results)
    {
        var grid = results.Deposit.Grid;
        return StoredJson.ToNode(new
        {
            Grid = new Dictionary<string, object> { ["Count"] = grid.Count, ["Size"] = grid.Size, ["Origin"] = grid.Origin, ["Azimuth"] = grid.Azimuth },
            CellsPerBlock = results.Settings.StoresBlocks ? results.Deposit.Blocks.CellsPerBlock : null,
            DomainCodes = !results.Settings.HasDomains
                ? null
                : results.Deposit.Domains.Index().ToDictionary(one => one.Item.Name!, one => one.Index + 1),
            Volume = results.Deposit.Ground.IsEmpty ? null : results.Deposit.Domains.ToDictionary(domain => domain.Name ?? "Model", Volume),
            Rocks = results.Deposit.Rocks?.Model.Recipe is { } rocks
                ? new { rocks.Tree, Proportion = rocks.Proportion.ToDictionary(), Variogram = Array.ConvertAll(rocks.Variogram, variogram => variogram.Text) }
                : null,
            Cutoff = results.Settings.Cutoff is null ? results.Summary.Pass.Curve.Select(row => row.Cutoff) : null,
            Model = (
                from audit in results.Summary.Pass.Parts
                let part = audit.Part
                from property in part.Samples.Names.Index()
                let samples = part.Samples.Only(property.Index)
                select KeyValuePair.Create(part.Label(property.Item), new
                {
                    Samples = samples.Count,
                    Cells = part.Domain.Grid.ActiveCount,
                    Seed = part.Domain.Name is null ? (int?)null : part.Seed,
                    part.DeclusterSize,
                    part.Caps[property.Index]?.Cap,
                    new Histogram(samples.Values[0], samples.Weights).Mean,
                    Variogram = audit.Recipe.Variogram[property.Index].Text,
                    Simulator = audit.Recipe.Settings,
                })).ToDictionary(),
        });
    }

    private static string Volume(Domain domain) => Palette.Number(Enumerable.Range(0, domain.Grid.CellCount).Sum(domain.Grid.Volume), 6);

    private static Table ToTable(string[] names, object?[][] rows) => new(names, [.. names.Select((_, column) => Array.ConvertAll(rows, row => row[column]))]);

    private static object?[] Cells(StatementRow row) => [row.Property, row.Cutoff, .. Figures.Select(name => typeof(StatementRow).GetProperty(name)!.GetValue(row))];

    private static XElement JUnit(RunCheck[] checks)
    {
        static XAttribute[] Counts(string name, IEnumerable<RunCheck> some) => [new("name", Figure.Printable(name)), new("tests", some.Count()), new("failures", some.Count(check => !check.Passed))];
        static XElement Case(RunCheck check) => new("testcase", new XAttribute("classname", Figure.Printable(check.Subject)), new XAttribute("name", check.Check),
            check.Passed ? null : new XElement("failure", new XAttribute("message", Figure.Printable(check.Advice))),
            new XElement("system-out", string.Create(CultureInfo.InvariantCulture, $"Expected {check.Expected:G6} within {check.Allowed:G3}; observed {check.Observed:G6}.")));
        return new("testsuites", Counts("Resource model", checks), checks.GroupBy(check => check.Subject).Select(suite => new XElement("testsuite", Counts(suite.Key, suite), suite.Select(Case))));
    }
}
