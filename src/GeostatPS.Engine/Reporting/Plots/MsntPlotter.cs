using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Reporting;

/// <summary>The two ways to judge an MSNT: the scores coloured by what they were, and their variograms before and after.</summary>
[Plot(Coloring, typeof(MsntTransform), Uses = PlotUses.Property, IsDefault = true)]
[Plot("Variogram", typeof(MsntTransform), Uses = PlotUses.Property)]
internal sealed class MsntPlotter : Plotter
{
    private const string Coloring = "DimensionColor";

    public override Figure Draw(PlotRequest request)
    {
        if (request.All<MsntTransform>() is not [var fit]) throw Require.Invalid($"-Kind {request.Kind} draws one MSNT at a time.");
        int[] chosen = [.. PropertyPairs.Choose(fit.Property, request).Select(name => ColumnNames.Find(fit.Property, name))];
        return request.Kind == Coloring ? DimensionColors(fit, chosen) : Variograms(fit, chosen, request.Context);
    }

    /// <summary>Each score against the next, above the same normal scores. A good map leaves the colours in smooth bands.</summary>
    public static Figure DimensionColors(MsntTransform fit, int[] chosen)
    {
        Samples before = fit.Before, after = fit.After;
        ColorScale scale = new(-2.5, 2.5);
        Panel Draw(Samples samples, int place, string suffix)
        {
            int x = chosen[place], y = chosen.Length > 1 ? chosen[(place + 1) % chosen.Length] : (x + 1) % samples.Names.Count;
            string Name(int i) => before.Names[i].Trim() + suffix;
            return new Panel(samples == after ? "After the MSNT" : "Before: normal scores", Name(x), Name(y), $"coloured by the normal score of {before.Names[x]}")
                .ColorBar(scale).ColoredPoints(samples.Values[x].Zip(samples.Values[y], before.Values[x]), scale);
        }

        int[] places = [.. Enumerable.Range(0, chosen.Length)];
        return new([.. places.Select(place => Draw(after, place, "_MSNT")), .. places.Select(place => Draw(before, place, "_NS"))]) { Columns = chosen.Length };
    }

    /// <summary>A row of panels for each direction: drillholes are measured across and down.</summary>
    public static Figure Variograms(MsntTransform fit, int[] chosen, RunContext context)
    {
        Samples before = fit.Before, after = fit.After;
        if (before.Dimension == 0) throw GeostatException.Of("NoCoordinates", $"The MSNT was fitted without coordinates, so it has no variograms. Give Invoke-Msnt -Coordinate.");
        var panels = chosen.SelectMany(i =>
        {
            var mapped = ExperimentalVariogram.Measure(after.Only(i), null, context.Quiet).ToLookup(lag => lag.Dip);
            string note = fit.Structure[i].Kept is { } kept ? $"{Palette.Number(Math.Round(100 * kept))}% of the correlation between nearest samples is kept" : "nearest samples are hardly correlated";
            return ExperimentalVariogram.Measure(before.Only(i), null, context.Quiet).GroupBy(lag => lag.Dip).Select((lags, row) => (Row: row, Panel:
                new Panel(before.Names[i] + lags.Key switch { null => "", 0 => ", horizontal", _ => ", vertical" }, "Distance", "Semivariogram", note)
                    .Line(lags.Select(lag => (lag.Distance, lag.Value)), "Normal scores")
                    .Points(mapped[lags.Key].Select(lag => (lag.Distance, lag.Value)), "MSNT scores", Palette.Red).Horizontal(1).FromZero(x: true)));
        });
        return new([.. panels.OrderBy(panel => panel.Row).Select(panel => panel.Panel)]) { Columns = chosen.Length > 4 ? 3 : chosen.Length };
    }
}
