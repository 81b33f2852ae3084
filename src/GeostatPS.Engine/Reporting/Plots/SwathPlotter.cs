using GeostatPS.Engine.Resources;

namespace GeostatPS.Engine.Reporting;

/// <summary>The mean grade along each axis: of the realizations with their range, and of the samples.</summary>
[Plot("Swath", typeof(SwathSlice), IsDefault = true)]
internal sealed class SwathPlotter : Plotter
{
    public override Figure Draw(PlotRequest request) => new([.. Draw(request.All<SwathSlice>(), [])]);

    /// <param name="others">The slices of other models, to be drawn as lines.</param>
    public static IEnumerable<Panel> Draw(SwathSlice[] slices, (string Label, SwathSlice[] Slices)[] others)
    {
        foreach (var along in slices.GroupBy(slice => (slice.Property, slice.Axis)))
        {
            var first = along.First();
            string axis = first.IsTurned ? $"Distance along the grid's {first.Axis}" : MapView.AxisNames["XYZ".IndexOf(first.Axis[0])];
            var panel = new Panel($"Swath of {first.Property}", axis, $"Mean of {first.Property}", $"Slices {Palette.Number(first.Width)} wide")
                .Band(along.Select(slice => (slice.Position, slice.P10, slice.P90)), "P10 to P90")
                .Line(along.Select(slice => (slice.Position, slice.Mean)), "Model");
            foreach (var (i, other) in others.Index())
            {
                var means = other.Slices.Where(slice => slice.Axis == first.Axis).Select(slice => (slice.Position, slice.Mean));
                panel.Line(means, other.Label, Palette.Series(2 + i), 1.4, dashed: true);
            }

            var sampled = along.Where(slice => slice.SampleMean is not null).Select(slice => (slice.Position, slice.SampleMean!.Value)).ToList();
            yield return sampled.Count == 0 ? panel : panel.Points(sampled, "Samples", Palette.Red);
        }
    }
}
