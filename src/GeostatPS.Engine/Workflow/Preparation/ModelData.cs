using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Engine.Workflow;

/// <summary>A model file's tables, read and composited.</summary>
/// <param name="Logged">Every place whose domain was logged. Rock that nobody assayed must not pass for the ore next to it.</param>
/// <param name="Core">Null without drillholes.</param>
internal sealed record ModelData(Table Table, Table Logged, SampleColumns Columns, CoreLengths? Core)
{
    public static ModelData Read(ModelSource source, Ground ground, RunContext context)
    {
        var settings = source.Settings;
        NumberFormat format = new()
        {
            MissingValues = settings.MissingValue ?? [],
            DecimalSeparator = settings.DecimalSeparator,
            BelowDetection = settings.BelowDetection,
            AboveDetection = settings.AboveDetection,
            NegativeBelowDetection = settings.NegativeBelowDetection,
        };
        var columns = ColumnsOf(settings, format);
        string[] labels = [.. new[] { settings.Drillholes?.Hole }.OfType<string>()];
        DataFileOptions layout = new()
        {
            Numbers = format,
            Worksheet = settings.Worksheet,
            Encoding = settings.Encoding,
            HeaderLine = settings.HeaderLine,
            Header = settings.Header,
            LabelColumns = labels,
        };
        var table = DataFile.Read(source.Inputs.Locate(settings.Data), layout, context);
        if (settings.Drillholes is not { } holes) return new(table, table, columns, null);

        // Missing-value codes are for assays: -9 is a sound dip.
        NumberFormat plain = new() { DecimalSeparator = settings.DecimalSeparator };
        DataFileOptions plainLayout = new() { Numbers = plain, Encoding = settings.Encoding, LabelColumns = labels };
        Table Read(string path) => DataFile.Read(source.Inputs.Locate(path), plainLayout, context);
        var collars = Read(holes.Collar);
        var surveys = holes.Survey is null ? null : Read(holes.Survey);
        var coder = settings is { HasWireframes: true, DomainColumn: null }
            ? new DomainCoder(ground.Bodies, ModelGround.Rest(settings), context)
            : null;
        var further = Array.ConvertAll(holes.Intervals ?? [], Read);
        var options = OptionsOf(settings, holes, format) with { Intervals = further, DomainAt = coder?.NewFinder() };
        var (composites, core) = Compositor.Measure(table, collars, surveys, options, context);
        bool isPlacedOtherwise = settings.DomainColumn is null || settings.DomainModel is not null || settings.HasWireframes;
        if (isPlacedOtherwise) return new(composites, composites, columns, core);

        // Composites are made only where there is a value, so a column that has one in every interval gives them all.
        const string Everywhere = "(logged)";
        var intervals = new Table([.. table.Names, Everywhere], [.. table.Columns, Enumerable.Repeat(1.0, table.RowCount).ToArray()]);
        double[]? inGaps = holes.Intervals is null ? null : [1];
        var all = options with { Properties = [Everywhere], Format = format.ForGeometry, Unsampled = inGaps, MinimumLength = 0 };
        return new(composites, Compositor.Composite(intervals, collars, surveys, all, context.Quiet), columns, core);
    }

    /// <summary>Each sample's hole, where the table names them all.</summary>
    public string[]? HolesOf(Samples samples)
    {
        if (HoleNumbers.Column(Table) is not { } column) return null;
        var cells = Table.Cells(column);
        return samples.Rows.Any(row => cells.GetValue(row) is null or double.NaN or "") ? null : HoleNumbers.Read(Table, column, samples);
    }

    private static SampleColumns ColumnsOf(ModelSettings settings, NumberFormat format)
    {
        // Direct cosimulation takes each histogram from the rows that have the property, which selective assaying would bias.
        bool hasVariogram = settings.Variogram is not null || settings.Domains?.Values.Any(domain => domain.Variogram is not null) == true;
        int sizes = Math.Max(settings.BlockSize?.Length ?? 0, settings.Grid.Size?.Length ?? 0);
        return new(settings.Property)
        {
            Coordinates = settings.Drillholes is null ? settings.Coordinate : ["X", "Y", "Z"],
            Dimension = settings.Grid.Count?.Length ?? (sizes > 1 ? sizes : 3),
            Weight = settings.Weight,
            Format = format,
            KeepPartial = !(settings.Method == ModelMethod.Copula && hasVariogram),
        };
    }

    private static CompositeOptions OptionsOf(ModelSettings settings, DrillholeSettings holes, NumberFormat format) => new(settings.Property, holes.Length!.Value)
    {
        Domain = settings.DomainColumn,
        Hole = holes.Hole,
        From = holes.From,
        To = holes.To,
        Coordinates = settings.Coordinate,
        SurveyColumns = holes.SurveyColumn,
        DipConvention = holes.DipConvention,
        SkipInvalidHoles = holes.SkipInvalidHole,
        Unsampled = holes.UnsampledGrades(settings.Property),
        MinimumLength = holes.MinimumLength ?? 0,
        Format = format,
    };
}
