using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Reporting;

/// <summary>
/// Two values whose scores are bivariate Gaussian, with distributions of one given the other (Manchuk, Leuangthong and
/// Deutsch, Fig. 9). In scores they all have one spread, and in original units it grows with the mean.
/// </summary>
[Plot("Conditional", typeof(NormalScoreTransform), Uses = PlotUses.Transform)]
internal sealed class ConditionalPlotter : Plotter
{
    /// <summary>The paper's; the conditional standard deviation is 0.6.</summary>
    private const double Correlation = 0.8, Deviation = 0.6;
    private const int PointCount = 1500, Steps = 48;

    /// <summary>The scores at which the first value is given, and the greatest that is shown.</summary>
    private static readonly double[] Given = [-1.2, 0, 0.8, 1.5];
    private const double Reach = 2.6;

    public override Figure Draw(PlotRequest request) => new([.. request.All<NormalScoreTransform>().SelectMany(Draw)]) { Columns = 2 };

    private static Panel[] Draw(NormalScoreTransform transform) =>
        [Draw("Normal score of " + transform.Property, score => score), Draw(transform.Property, transform.FromScore)];

    private static Panel Draw(string name, Func<double, double> back)
    {
        var panel = new Panel(name, "At one place", "At another", $"Scores with a correlation of {Palette.Number(Correlation)}");
        (panel.X.Minimum, panel.X.Maximum) = (panel.Y.Minimum, panel.Y.Maximum) = (back(-Reach), back(Reach));
        var random = new RandomStream(0, "conditional plot");
        var scores = Enumerable.Range(0, PointCount).Select(_ => random.NextNormal()).Select(x => (X: x, Y: Correlation * x + Deviation * random.NextNormal()));
        panel.Points([.. scores.Where(pair => Math.Max(Math.Abs(pair.X), Math.Abs(pair.Y)) < Reach).Select(pair => (back(pair.X), back(pair.Y)))], null, null, 1.3);

        double width = 0.09 * (back(Reach) - back(-Reach));
        foreach (var (i, given) in Given.Index())
        {
            var density = Density(Correlation * given, back);
            double peak = density.Max(step => step.Density);
            double x = back(given);
            panel.Line([(x, density[0].Value), (x, density[^1].Value)], null, Palette.Red, 0.8, dashed: true);
            panel.Line(density.Select(step => (x + width * step.Density / peak, step.Value)), i == 0 ? "Conditional distributions" : null, Palette.Red, 1.8);
        }

        return panel;
    }

    /// <summary>Over wide steps, since the back-transform of samples is ragged. A spike counts as no narrower than a hundredth of the span.</summary>
    private static (double Value, double Density)[] Density(double mean, Func<double, double> back)
    {
        const double Half = 0.4;
        double Value(double standard) => back(mean + Deviation * standard);
        double narrowest = Math.Max(0.01 * (Value(3) - Value(-3)), double.Epsilon);
        double At(double standard) => (Gaussian.Cdf(standard + Half) - Gaussian.Cdf(standard - Half)) / Math.Max(narrowest, Value(standard + Half) - Value(standard - Half));
        return [.. Enumerable.Range(0, Steps + 1).Select(step => 6.0 * step / Steps - 3).Select(standard => (Value(standard), At(standard)))];
    }
}
