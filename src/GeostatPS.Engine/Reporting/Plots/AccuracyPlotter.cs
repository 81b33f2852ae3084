using GeostatPS.Engine.Checks;

namespace GeostatPS.Engine.Reporting;

/// <summary>How often each interval held the truth, against how often it should (Deutsch, 1997). Below the diagonal, intervals are too narrow.</summary>
[Plot("Accuracy", typeof(Accuracy), IsDefault = true)]
internal sealed class AccuracyPlotter : Plotter
{
    public override Figure Draw(PlotRequest request) => new([.. request.All<Accuracy>().Select(accuracy => Draw(accuracy, accuracy.Property))]);

    public static Panel Draw(Accuracy accuracy, string label)
    {
        var panel = new Panel($"Accuracy of {label}", "Interval (%)", "Truth within it (%)", "Below the diagonal, the intervals are too narrow").Diagonal();
        (panel.X.Minimum, panel.X.Maximum, panel.Y.Minimum, panel.Y.Maximum) = (0, 100, 0, 100);
        panel.Line(accuracy.Intervals.Select(at => (100 * at.Probability, 100 * at.Coverage)), "Samples");
        return accuracy.HoleCount == 0
            ? panel
            : panel.Line(accuracy.Intervals.Select(at => (100 * at.Probability, 100 * at.HoleCoverage!.Value)), "Means of holes", Palette.Red);
    }
}
