using System.Collections.Concurrent;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Resources;

namespace GeostatPS.Engine.Workflow;

/// <summary>The first stage of a run: a model file's data made ready, as cells, blocks, and the samples of each simulation.</summary>
internal sealed class Deposit
{
    private readonly ConcurrentDictionary<string, Samples> pooled = [];

    public Deposit(ModelSource source, RunContext context)
    {
        Settings = source.Settings;
        Ground = ModelGround.Read(source, context);
        Data = ModelData.Read(source, Ground, context);
        var samples = Data.Columns.Read(Data.Table, context);
        var named = ModelGrid.Named(Settings, samples, Ground, context);
        SettingsRules.CheckFactors(Settings, named.Dimension);
        samples = samples.InSpaceOf(named);
        Property = [.. samples.Names];

        int[]? cellsPerBlock = Settings.BlockSize is null ? Settings.BlockFactor
            : ModelGrid.CellsPerBlock(Settings, named, () => Divide(source, samples, named, context.Quiet).Parts, context);
        var cells = Settings.BlockSize is null ? named : ModelGrid.Refine(named, cellsPerBlock!);
        context.Verbose($"Grid: {cells} cells.");
        (cells, Domains, Parts) = Divide(source, samples, cells, context);
        if (Settings.SimulatesDomains) Rocks = new(Settings, Data, cells, context);
        Grid = Rocks is not null ? cells : Domains is [var only] ? only.Grid : cells.WithFractions(FilledByDomains(cells.CellCount));
        SettingsRules.CheckDensities(Settings, [.. Domains.Select(domain => domain.Name)]);
        Blocks = new(Settings, Property, Grid, cellsPerBlock, Domains, Rocks, context);
        source.Inputs.RequireUnchanged();
        if (IsApart && Property.Length > 1)
        {
            context.Warn($"Method {Settings.Method} simulates each property by itself, so the grade of {ColumnNames.Quote(Property[1..])} above a cutoff on '{Property[0]}' is biased if they are correlated. Use Method Msnt or Copula.");
        }
    }

    public ModelSettings Settings { get; }

    public Ground Ground { get; }

    public ModelData Data { get; }

    /// <summary>As the data spell them. The cutoffs apply to the first.</summary>
    public string[] Property { get; }

    /// <summary>The cells of all the domains.</summary>
    public Grid Grid { get; }

    public BlockLayout Blocks { get; }

    public Domain[] Domains { get; }

    /// <summary>Null unless the domains are simulated. Each domain's own cells are then those nearest to its samples, and serve its weights and checks.</summary>
    public SimulatedRocks? Rocks { get; }

    public ModelPart[] Parts { get; }

    /// <summary>The variables of a realization's cells that the checks read.</summary>
    public string[] CellNames =>
    [
        .. Parts.SelectMany(part => part.Samples.Names.Select(name => CellName(part.Domain, name))).Distinct(),
        .. Rocks is null ? [] : new[] { SimulatedRocks.Own },
    ];

    private bool IsApart => Settings.Method is not (ModelMethod.Msnt or ModelMethod.Copula);

    private string CellName(Domain domain, string property) => DomainBlocks.CellName(Settings, domain, property);

    /// <summary>Without a density there are no tonnes, and so no unit of metal.</summary>
    public GradeUnit UnitOf(int property)
    {
        var unit = GradeUnit.Of(Settings.Unit?[property % Settings.Unit.Length]);
        return Settings.HasDensity ? unit : new(unit.Grade, null, 1);
    }

    /// <summary>One property's capped samples from every domain, weighted so that each domain counts for its volume.</summary>
    public Samples Pooled(string property) => pooled.GetOrAdd(property, Pool);

    private Samples Pool(string property)
    {
        static IEnumerable<double> Weights(Samples samples, Grid cells)
        {
            double scale = Enumerable.Range(0, cells.CellCount).Sum(cells.Fraction) / samples.Weights.Sum();
            return samples.Weights.Select(weight => weight * scale);
        }

        var parts = Parts.Where(part => part.Samples.Names.Contains(property)).ToList();
        var all = parts.ConvertAll(part => part.Samples.Only(ColumnNames.Find(part.Samples.Names, property)));
        double[] weights = [.. all.Zip(parts).SelectMany(one => Weights(one.First, one.Second.Domain.Grid))];
        return new([property], [[.. all.SelectMany(one => one.Values[0])]], [.. all.SelectMany(one => one.Locations)], Grid.Dimension, weights)
        {
            Rows = [.. all.SelectMany(one => one.Rows)],
        };
    }

    private double[] FilledByDomains(int cellCount)
    {
        var filled = new double[cellCount];
        foreach (var domain in Domains)
        {
            for (int cell = 0; cell < cellCount; cell++) filled[cell] += domain.Grid.Fraction(cell);
        }

        return Array.ConvertAll(filled, fraction => fraction > 1 - 1e-6 ? 1 : fraction);
    }

    private (Grid Cells, Domain[] Domains, ModelPart[] Parts) Divide(ModelSource source, Samples samples, Grid cells, RunContext context)
    {
        if (!Settings.HasWireframes && !Ground.IsEmpty) cells = Ground.Cut(cells, context);
        Domain[] domains = [new(null, samples, cells)];
        if (Settings.HasWireframes)
        {
            domains = WireframeDomains.Split(Settings, Ground, Data.Table, samples, cells, context);
        }
        else if (Settings.DomainColumn is not null)
        {
            var logged = (Data.Columns with { Properties = [], Weight = null }).Read(Data.Logged, context.Quiet).InSpaceOf(cells);
            domains = new DomainSplitter(source, Data.Logged, logged, context).Split(Data.Table, samples, cells);
        }

        var parts =
            from domain in domains
            from own in IsApart ? Property.Select((_, i) => domain.Run(context, _ => domain.Samples.Only(i))) : [domain.Samples]
            select domain.Run(context, local => new ModelPart(source, domain, own, local));
        return (cells, domains, [.. parts]);
    }
}
