using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Workflow;

/// <summary>A model file's data, read and made ready: the grid, and the samples and cells of each simulation.</summary>
internal sealed class Deposit
{
    public Deposit(ModelSource source, RunContext context)
    {
        var settings = source.Settings;
        NumberFormat format = new() { MissingValues = settings.MissingValue ?? [], DecimalSeparator = settings.DecimalSeparator, BelowDetection = settings.BelowDetection };
        var (table, logged) = ReadTables(source, format, context);
        bool apart = settings.Method is not (ModelMethod.Msnt or ModelMethod.Copula);

        // Direct cosimulation takes each histogram from the rows that have the property, which selective assaying would bias.
        bool cosimulates = settings.Method == ModelMethod.Copula && (settings.Variogram is not null || settings.Domains?.Values.Any(domain => domain.Variogram is not null) == true);
        SampleColumns columns = new(settings.Property)
        {
            Coordinates = settings.Drillholes is null ? settings.Coordinate : ["X", "Y", "Z"],
            Dimension = settings.Grid.Count?.Length ?? (settings.Grid.Size.Length > 1 ? settings.Grid.Size.Length : 3),
            Weight = settings.Weight,
            Format = format,
            KeepPartial = !cosimulates,
        };
        var samples = columns.Read(table, context);
        var grid = MakeGrid(settings.Grid, samples, context);
        SettingsRules.CheckFactors(settings, grid.Dimension);
        samples = samples.InSpaceOf(grid);
        Property = [.. samples.Names];

        Domains = settings.DomainColumn is null
            ? [new(null, samples, grid)]
            : new DomainSplitter(source, logged, (columns with { Properties = [], Weight = null }).Read(logged, context.Quiet).InSpaceOf(grid), context).Split(table, samples, grid);
        Grid = Domains is [var only] ? only.Grid : grid.WithMask([.. Enumerable.Range(0, grid.CellCount).Select(cell => Array.Exists(Domains, domain => domain.Grid.IsActive(cell)))]);
        Parts = [.. Domains.SelectMany(domain => (apart ? Property.Select((_, i) => domain.Run(context, _ => domain.Samples.Only(i))) : [domain.Samples])
            .Select(own => domain.Run(context, local => new ModelPart(source, domain, own, local))))];
        source.Inputs.RequireUnchanged();
        if (apart && Property.Length > 1)
        {
            context.Warn($"Method {settings.Method} simulates each property by itself, so the grade of {ColumnNames.Quote(Property[1..])} above a cutoff on '{Property[0]}' is biased if they are correlated. Use Method Msnt or Copula.");
        }
    }

    /// <summary>As the data spell them. The cutoffs apply to the first.</summary>
    public string[] Property { get; }

    /// <summary>The cells of all the domains.</summary>
    public Grid Grid { get; }

    public Domain[] Domains { get; }

    public ModelPart[] Parts { get; }

    /// <summary>One property's capped samples from every domain, weighted so that each domain counts for its volume.</summary>
    public Samples Pooled(string property)
    {
        var all = Parts.Where(part => part.Samples.Names.Contains(property))
            .Select(part => (Samples: part.Samples.Only(ColumnNames.Find(part.Samples.Names, property)), Cells: part.Domain.Grid.ActiveCount)).ToList();
        static IEnumerable<double> Weights(Samples samples, int cells)
        {
            double scale = cells / samples.Weights.Sum();
            return samples.Weights.Select(weight => weight * scale);
        }

        return new([property], [[.. all.SelectMany(one => one.Samples.Values[0])]], [.. all.SelectMany(one => one.Samples.Locations)], Grid.Dimension,
            [.. all.SelectMany(one => Weights(one.Samples, one.Cells))]);
    }

    /// <returns>The samples, and every place whose domain was logged. Rock that nobody assayed must not pass for the ore next to it.</returns>
    private static (Table Samples, Table Logged) ReadTables(ModelSource source, NumberFormat format, RunContext context)
    {
        var settings = source.Settings;
        var table = DataFile.Read(source.Inputs.Locate(settings.Data), new() { Numbers = format, Worksheet = settings.Worksheet }, context);
        if (settings.Drillholes is not { } holes) return (table, table);

        // Missing-value codes are for assays: -9 is a sound dip.
        Table Read(string path) => DataFile.Read(source.Inputs.Locate(path), new() { Numbers = new() { DecimalSeparator = settings.DecimalSeparator } }, context);
        var (collars, surveys) = (Read(holes.Collar), holes.Survey is null ? null : Read(holes.Survey));
        CompositeOptions options = new(settings.Property, holes.Length!.Value)
        {
            Domain = settings.DomainColumn,
            Hole = holes.Hole,
            From = holes.From,
            To = holes.To,
            Coordinates = settings.Coordinate,
            SurveyColumns = holes.SurveyColumn,
            DipConvention = holes.DipConvention,
            SkipInvalidHoles = holes.SkipInvalidHole,
            Format = format,
        };
        var composites = Compositor.Composite(table, collars, surveys, options, context);
        if (settings.DomainColumn is null || settings.DomainModel is not null) return (composites, composites);

        // Composites are made only where there is a value, so a column that has one in every interval gives them all.
        const string Everywhere = "(logged)";
        var intervals = new Table([.. table.Names, Everywhere], [.. table.Columns, Enumerable.Repeat(1.0, table.RowCount).ToArray()]);
        return (composites, Compositor.Composite(intervals, collars, surveys, options with { Properties = [Everywhere], Format = format with { MissingValues = [] } }, context.Quiet));
    }

    private static Grid MakeGrid(GridSettings settings, Samples samples, RunContext context)
    {
        var grid = settings.Count is null
            ? GridFitting.Around(samples.Locations, samples.Dimension, settings.Size, settings.Azimuth, settings.MaxDistance?.Take(2).Max() ?? 0)
            : new Grid(settings.Count, settings.Size, settings.Origin, settings.Azimuth);
        Require.Memory(200.0 * grid.CellCount, $"A model of {grid.CellCount:N0} cells", "Use a larger Grid.Size.");
        context.Verbose($"Grid: {grid} cells.");
        return settings.MaxDistance is { } distance ? GridFitting.Near(grid, samples.InSpaceOf(grid).Locations, distance, context) : grid;
    }
}
