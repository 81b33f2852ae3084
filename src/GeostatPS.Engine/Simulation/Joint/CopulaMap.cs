using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>Rosenblatt's transform: each property's score is that of its probability given the properties before it.</summary>
internal sealed class CopulaMap : IJointMap
{
    /// <summary>The second step is tabulated out to this score, with so many knots to a unit.</summary>
    private const int Reach = 6, KnotsPerScore = 16, Knots = 2 * Reach * KnotsPerScore + 1;

    private readonly CopulaFormulas steps;
    private readonly int[] order;
    private readonly Lazy<double[]> secondStep;

    /// <param name="variables">The copula's variable for each property.</param>
    /// <param name="order">The properties, in the order of the steps.</param>
    public CopulaMap(Copula copula, int[] variables, int[] order)
    {
        this.order = order;
        int[] leading = Array.ConvertAll(order, property => variables[property]);
        steps = copula.Formulas.Select([.. leading, .. copula.Formulas.Order(leading).Except(leading)]);
        secondStep = new(Tabulate);
    }

    public int[][] Stages => Array.ConvertAll(order, property => new[] { property });

    /// <summary>An order that the copula can be drawn in, and that is as near as may be to the one wished for.</summary>
    public static int[] Order(Copula copula, int[] variables, int[] wished)
    {
        int[] drawn = copula.Formulas.Order(Array.ConvertAll(wished, property => variables[property]));
        if (drawn[0] != variables[wished[0]]) drawn = copula.Formulas.Order([variables[wished[0]]]);
        int[] order = [.. drawn.Take(variables.Length).Select(variable => Array.IndexOf(variables, variable))];
        return !order.Contains(-1) ? order : throw GeostatException.Of("CopulaMismatch",
            $"This vine joins the properties through others that are not simulated. Fit the copula to these properties alone.");
    }

    public double[][] ToIndependent(double[][] normalScores, RunContext context) => Convert(normalScores, context, (point, u) =>
    {
        for (int k = 0; k < u.Length; k++) u[k] = Probability(point[order[k]]);
        for (int k = 1; k < u.Length; k++) point[order[k]] = Score(steps.Conditional(u[..(k + 1)]));
    });

    public double[][] ToNormalScores(double[][] independent, RunContext context)
    {
        double[] table = secondStep.Value;
        return Convert(independent, context, (point, u) =>
        {
            point[order[1]] = LookUp(table, point[order[0]], point[order[1]]);
            for (int k = 0; k < u.Length && u.Length > 2; k++)
            {
                u[k] = Probability(point[order[k]]);
                if (k < 2) continue;
                u[k] = CopulaFormulas.Inside(steps.Quantile(u[..k], u[k]));
                point[order[k]] = Score(u[k]);
            }
        });
    }

    private static double Probability(double score) => CopulaFormulas.Inside(Gaussian.Cdf(score));

    private static double Score(double probability) => Gaussian.Quantile(CopulaFormulas.Inside(probability));

    private static double LookUp(double[] table, double given, double score)
    {
        static double Position(double at) => Math.Clamp((at + Reach) * KnotsPerScore, 0, Knots - 1.000001);
        double row = Position(given);
        double column = Position(score);
        int corner = (int)row * Knots + (int)column;
        double along = column - (int)column;
        double lower = double.Lerp(table[corner], table[corner + 1], along);
        double upper = double.Lerp(table[corner + Knots], table[corner + Knots + 1], along);
        return double.Lerp(lower, upper, row - (int)row);
    }

    /// <param name="step">Changes a point in place, and has room for as many probabilities.</param>
    private static double[][] Convert(double[][] columns, RunContext context, Action<Span<double>, Span<double>> step) =>
        Vectors.InBatches(columns, columns.Length, context, points =>
        {
            var probabilities = new double[points.Dimension];
            for (int i = 0; i < points.Count; i++)
            {
                if (!double.IsNaN(points[i][0])) step(points[i], probabilities);
            }

            return points;
        });

    private double[] Tabulate()
    {
        double[] probabilities = [.. Enumerable.Range(0, Knots).Select(knot => Probability((double)knot / KnotsPerScore - Reach))];
        return [.. probabilities.SelectMany(given => probabilities.Select(probability => Score(steps.Quantile([given], probability))))];
    }
}
