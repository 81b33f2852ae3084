using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Reporting;

/// <summary>The semivariance by separation in a plane. The dark trough runs along the best continuity.</summary>
[Plot("VariogramMap", typeof(Table), Uses = PlotUses.Property | PlotUses.Coordinate | PlotUses.Section)]
internal sealed class VariogramMapPlotter : Plotter
{
    public override Figure Draw(PlotRequest request)
    {
        if (request.Slice is not null) throw Require.Invalid($"-Slice has no effect on -Kind {request.Kind}. Leave it out.");
        var samples = request.Samples(CoordinateUse.Required, keepPartial: true);
        var plane = request.Section ?? default;
        var (across, up) = MapView.Axes(plane);
        return new([.. samples.Names.Select((name, i) => Draw(VariogramMap.Of(samples.Only(i), across, up, request.Context), name, plane))]);
    }

    public static Panel Draw(VariogramMap map, string label, SectionPlane plane = SectionPlane.XY)
    {
        var panel = new MapView(map.Lags, map.Values, SectionPlane.XY).Draw($"Variogram map of {label}");
        var (across, up) = MapView.Axes(plane);
        panel.X.Title = $"Separation, {MapView.AxisNames[across].ToLowerInvariant()}";
        panel.Y.Title = $"Separation, {MapView.AxisNames[up].ToLowerInvariant()}";
        return panel;
    }
}
