using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Reporting;

/// <summary>Maps of samples, and plans or sections of block models with the samples on top.</summary>
[Plot("Map", typeof(Table), typeof(BlockModel), Uses = PlotUses.Property | PlotUses.Coordinate | PlotUses.Section | PlotUses.Wireframe, IsDefault = true)]
internal sealed class MapPlotter : Plotter
{
    private const int MostModels = 6;
    private readonly List<(string Name, int Index, Categories? Categories, MapView View)> maps = [];
    private int models, dimension;
    private bool isSliced;

    public override void Add(BlockModel model, PlotRequest request)
    {
        if (++models > MostModels) return;
        dimension = Math.Max(dimension, model.Grid.Dimension);
        RequirePlane(request, model.Grid.Dimension);
        isSliced = model.Grid is Grid { Dimension: 3 };
        maps.AddRange(model.Resolve(request.Property).Select(name =>
            (name, model.Index, model.Column(name).Categories, MapView.Of(model.Grid, model.GetValues(name), request.Section ?? default, request.Slice))));
    }

    public override Figure Draw(PlotRequest request)
    {
        if (request.Wireframes.Count > 0 && !isSliced) throw Require.Invalid($"-Wireframe is drawn on block models whose grid has three axes. Leave it out.");
        if (models == 0) return DrawSamples(request);
        if (models > MostModels) request.Context.Warn($"The first {MostModels} of {models:N0} block models are drawn. Choose others with Select-Object, or map Get-RealizationSummary.");
        if (request.Rows is not null && dimension > 2 && !isSliced) throw Require.Invalid($"Samples are not drawn on scattered cells in three dimensions. Map the rows by themselves.");

        // Realizations of one variable share a scale, so that they can be compared.
        var scales = maps.GroupBy(map => map.Name).ToDictionary(same => same.Key, same => ColorScale.Of(same.SelectMany(map => map.View.Values)));
        var isSolid = request.Wireframes.ToLookup(wireframe => wireframe.Volume is not null);
        Point[] holes = request.Rows is null || !isSliced
            ? []
            : new SampleColumns([]) { Coordinates = request.Coordinates }.Read(request.Rows, request.Context).Locations;
        return new([.. maps.Select(map =>
        {
            string title = map.Index > 0 ? $"{map.Name}, realization {map.Index}" : map.Name;
            map.View.Overlay = isSliced ? new([.. isSolid[true]], [.. isSolid[false]], holes) : null;
            if (map.Categories is { } categories) return map.View.DrawCodes(title, categories);

            var panel = map.View.Draw(title, scales[map.Name]);
            if (request.Rows is null || isSliced) return panel;
            var samples = request.Samples(CoordinateUse.Required, properties: [map.Name]);
            return panel.ColoredPoints(samples.Locations.Select((at, i) => (at.X, at.Y, samples.Values[0][i])), scales[map.Name], outlined: true);
        })]);
    }

    public static Panel Draw(Samples samples, SectionPlane plane = SectionPlane.XY) =>
        new MapView(samples.Locations, samples.Values[0], plane).Draw(samples.Names[0], note: $"{Palette.Number(samples.Count, 10)} samples");

    private static Figure DrawSamples(PlotRequest request)
    {
        if (request.Slice is not null) throw Require.Invalid($"-Slice counts the cells of a grid, and the input is rows. Choose rows with Where-Object.");
        var samples = request.Samples(CoordinateUse.Required, keepPartial: true);
        RequirePlane(request, samples.Dimension);
        return new([.. samples.Names.Select((_, i) => Draw(samples.Only(i), request.Section ?? default))]);
    }

    private static void RequirePlane(PlotRequest request, int dimension)
    {
        if (dimension < 3 && request.Section is SectionPlane.XZ or SectionPlane.YZ) throw Require.Invalid($"-Section {request.Section} needs three coordinates, and the input has {dimension}.");
    }
}
