using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Transforms;

/// <summary>The distribution of one property's normal score given the others', from the rows in which it was measured.</summary>
internal sealed class MissingProperty
{
    private readonly LocationScale model;
    private readonly double[] residuals, sorted;

    /// <param name="scores">One column for each property, with a value in every row.</param>
    public MissingProperty(double[][] scores, int property, int[] measured, bool smooth, RunContext context)
    {
        Property = property;
        var others = Others(scores, measured);
        var own = Vectors.FromColumns([scores[property]]).Take(measured);
        model = new(others, own, weights: null, smooth, context);
        residuals = model.ToResiduals(others, own).ToColumns()[0];
        sorted = [.. residuals.Order()];
    }

    public int Property { get; }

    /// <summary>For each row that has the property, the normal score of what the others leave of it.</summary>
    public double[] Innovations => NormalScores.Of(residuals, [.. residuals.Select(_ => 1.0)]);

    /// <summary>Sets the property's score in some rows from the others', and from a standard normal number for each row.</summary>
    public void Fill(double[][] scores, int[] rows, double[] innovations)
    {
        double[] drawn = Array.ConvertAll(innovations, innovation => Histogram.Quantile(sorted, Gaussian.Cdf(innovation)));
        var values = model.FromResiduals(Others(scores, rows), Vectors.FromColumns([drawn]));
        for (int i = 0; i < rows.Length; i++) scores[Property][rows[i]] = values[i][0];
    }

    private Vectors Others(double[][] scores, int[] rows) =>
        Vectors.FromColumns([.. scores.Where((_, property) => property != Property).Select(column => Array.ConvertAll(rows, row => column[row]))]);
}
