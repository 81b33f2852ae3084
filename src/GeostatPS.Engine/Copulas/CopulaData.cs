using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>Complete, weighted samples of several variables, with their ranks.</summary>
internal sealed class CopulaData
{
    private const int Chunk = 2048;

    /// <param name="weights">Above zero. They are scaled to a mean of 1, so a log-likelihood counts each sample once on average.</param>
    public CopulaData(double[][] values, double[] weights)
    {
        if (weights.Length < 2 || !Array.TrueForAll(weights, weight => weight > 0 && double.IsFinite(weight))
            || values.Any(column => column?.Length != weights.Length || !Array.TrueForAll(column, double.IsFinite)))
        {
            throw GeostatException.Of("InvalidCopula", $"A copula needs two or more samples, each with finite values and a weight above zero.");
        }

        double mean = weights.Average();
        (Values, Weights) = (values, Array.ConvertAll(weights, weight => weight / mean));
    }

    public double[][] Values { get; }

    public double[] Weights { get; }

    public int Dimension => Values.Length;

    public int Count => Weights.Length;

    public Ranks[] Ranks => field ??= Array.ConvertAll(Values, column => new Ranks(column, Weights));

    /// <summary>Kendall's tau of each pair, in the order of <see cref="Ranks.Pairs"/>.</summary>
    public double[] Taus => field ??= [.. Copulas.Ranks.Pairs(Dimension).Select(pair => Concordance.Tau(Ranks[pair.First], Ranks[pair.Second]))];

    /// <summary>The weighted log-likelihood of points in the unit cube, one for each sample.</summary>
    public double LogLikelihood(CopulaFormulas formulas, double[][] uniforms, RunContext context) =>
        Sum((start, end) => LogLikelihood(formulas, uniforms, start, end), context);

    /// <summary>Adds up ranges of samples in parallel, in an order that does not depend on the threads.</summary>
    public double Sum(Func<int, int, double> part, RunContext context)
    {
        var parts = new double[(Count + Chunk - 1) / Chunk];
        context.ForRanges(Count, Chunk, (start, end) => parts[start / Chunk] = part(start, end));
        return parts.Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogLikelihood(CopulaFormulas formulas, double[][] uniforms, int start, int end)
    {
        Span<double> u = stackalloc double[uniforms.Length];
        double sum = 0;
        for (int i = start; i < end; i++)
        {
            for (int k = 0; k < u.Length; k++) u[k] = uniforms[k][i];
            sum += Weights[i] * formulas.LogDensity(u);
        }

        return sum;
    }
}
