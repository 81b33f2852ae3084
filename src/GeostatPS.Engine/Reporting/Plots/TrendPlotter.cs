using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Uncertainty;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Reporting;

/// <summary>The fan of drawn trends over the samples, and the scatter of the drawn coefficients.</summary>
[Plot("Trend", typeof(TrendMeanUncertainty))]
[Plot("Coefficients", typeof(TrendMeanUncertainty))]
internal sealed class TrendPlotter : Plotter
{
    private const int MostTrends = 100, MostPairs = 6;
    private static readonly string[] AxisNames = ["East", "North", "Elevation"];

    public override Figure Draw(PlotRequest request)
    {
        var results = request.All<TrendMeanUncertainty>();
        return new([.. request.Kind == "Trend" ? results.SelectMany(result => Fans(result, request.Context)) : results.DistinctBy(result => result.Fit).SelectMany(Scatters)]);
    }

    /// <summary>
    /// One panel an axis, on a line through the middle of the samples. Each sample is drawn as the trend on that
    /// line plus its own residual, so that the trend along the other axes does not scatter it.
    /// </summary>
    private static IEnumerable<Panel> Fans(TrendMeanUncertainty result, RunContext context)
    {
        var (fit, samples) = (result.Fit, result.Fit.Samples);
        Box data = Box.Around(samples.Locations), domain = Box.Around(result.Grid.ActiveCentres());
        var values = Vector<double>.Build.Dense(samples.Values[0]);
        var fitted = fit.Trend(fit.Design, fit.Coefficients);
        Vector<double> Moved(Vector<double> trend) => fit.IsPositive ? values.PointwiseDivide(fitted).PointwiseMultiply(trend) : trend + (values - fitted);
        for (int axis = 0; axis < samples.Dimension; axis++)
        {
            context.ThrowIfStopped();
            Point OnLine(double at) => axis switch { 0 => data.Centre with { X = at }, 1 => data.Centre with { Y = at }, _ => data.Centre with { Z = at } };
            double low = Math.Min(data.Low[axis], domain.Low[axis]), high = Math.Max(data.High[axis], domain.High[axis]);
            double[] steps = [.. Enumerable.Range(0, 61).Select(step => double.Lerp(low, high, step / 60.0))], places = [.. samples.Locations.Select(location => location[axis])];
            var line = fit.Basis.Design(Array.ConvertAll(steps, OnLine));
            string note = $"Mean {Palette.Number(result.Mean)}, standard deviation {Palette.Number(result.StandardDeviation, 3)}"
                + (samples.Dimension > 1 ? "; samples moved to the middle of the other axes" : "");
            yield return new Panel($"Trends of {result.Property}", AxisNames[axis], result.Property, note)
                .Lines(result.Draws.EnumerateRows().Take(MostTrends).Select(draw => steps.Zip(fit.Trend(line, draw))), "Drawn")
                .Points(places.Zip(Moved(fit.Trend(fit.Basis.Design(Array.ConvertAll(places, OnLine)), fit.Coefficients))), "Samples")
                .Line(steps.Zip(fit.Trend(line, fit.Coefficients)), "Fitted", Palette.Red);
        }
    }

    /// <summary>The pairs of coefficients that are most strongly correlated.</summary>
    private static IEnumerable<Panel> Scatters(TrendMeanUncertainty result)
    {
        var (terms, correlation, fitted) = (result.Terms, result.Correlation, result.Coefficients);
        if (terms.Length < 2) throw GeostatException.Of("NothingToPlot", $"A constant trend has one coefficient, and so no scatter. Use -Kind MeanUncertainty.");
        string Label(int term) => term == 0 ? "Constant" : $"Coefficient of {terms[term]}";
        return Enumerable.Range(0, terms.Length).SelectMany(b => Enumerable.Range(0, b).Select(a => (A: a, B: b)))
            .OrderByDescending(pair => Math.Abs(correlation[pair.A][pair.B])).Take(MostPairs)
            .Select(pair => new Panel($"Trend coefficients of {result.Property}", Label(pair.A), Label(pair.B), $"Correlation {Palette.Number(correlation[pair.A][pair.B], 3)}")
                .Points(result.SimulatedCoefficients.Select(draw => (draw[pair.A], draw[pair.B])), "Drawn").Points([(fitted[pair.A], fitted[pair.B])], "Fitted", Palette.Red, 4.5));
    }
}
