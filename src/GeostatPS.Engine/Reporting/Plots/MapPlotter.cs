using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Reporting;

/// <summary>Maps of samples, and plans or sections of block models with the samples on top.</summary>
[Plot("Map", typeof(Table), typeof(BlockModel), Uses = PlotUses.Property | PlotUses.Coordinate | PlotUses.Section, IsDefault = true)]
internal sealed class MapPlotter : Plotter
{
    private const int MostModels = 6;
    private readonly List<(string Name, int Index, MapView View)> maps = [];
    private int models, dimension;

    public override void Add(BlockModel model, PlotRequest request)
    {
        if (++models > MostModels) return;
        dimension = Math.Max(dimension, model.Grid.Dimension);
        RequirePlane(request, model.Grid.Dimension);
        maps.AddRange(model.Resolve(request.Property).Select(name => (name, model.Index, MapView.Of(model.Grid, model.GetValues(name), request.Section ?? default, request.Slice))));
    }

    public override Figure Draw(PlotRequest request)
    {
        if (models == 0) return DrawSamples(request);
        if (models > MostModels) request.Context.Warn($"The first {MostModels} of {models:N0} block models are drawn. Choose others with Select-Object, or map Get-RealizationSummary.");
        if (request.Rows is not null && dimension > 2) throw Require.Invalid($"Samples are drawn on top of 2-D block models only. Map the rows by themselves.");

        // Realizations of one variable share a scale, so that they can be compared.
        var scales = maps.GroupBy(map => map.Name).ToDictionary(same => same.Key, same => ColorScale.Of(same.SelectMany(map => map.View.Values)));
        return new([.. maps.Select(map =>
        {
            var panel = map.View.Draw(map.Index > 0 ? $"{map.Name}, realization {map.Index}" : map.Name, scales[map.Name]);
            if (request.Rows is null) return panel;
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
