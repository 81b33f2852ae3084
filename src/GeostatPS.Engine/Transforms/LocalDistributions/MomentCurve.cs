using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>The mean and variance of φ(m + s e), with e standard normal, for one s and a ladder of m.</summary>
internal sealed class MomentCurve
{
    private const int StepsPerScore = 128, LastScore = 8, Reach = 6;

    /// <param name="ladder">From <see cref="Ladder"/>.</param>
    public MomentCurve(double[] ladder, double deviation)
    {
        Deviation = deviation;
        int half = (int)Math.Ceiling(Reach * deviation * StepsPerScore), stride = Math.Max(1, (int)(deviation * StepsPerScore / 16));
        double[] kernel = new double[(2 * half + 4) / 4 * 4];
        for (int i = 0; i <= 2 * half; i++) kernel[i] = half == 0 ? 1 : Gaussian.Density((i - half) / (deviation * StepsPerScore));
        double total = kernel.Sum();
        for (int i = 0; i < kernel.Length; i++) kernel[i] /= total;

        // Beyond its ends the back-transform is flat, so m runs on past them until the mean gets there too.
        int margin = 2 * half + 4, steps = (ladder.Length / 2 + half / 2) / stride;
        double[] padded = new double[ladder.Length + 2 * margin];
        Array.Fill(padded, ladder[0], 0, margin);
        Array.Fill(padded, ladder[^1], margin + ladder.Length, margin);
        ladder.CopyTo(padded, margin);
        (Scores, Means, Variances) = (new double[2 * steps + 1], new double[2 * steps + 1], new double[2 * steps + 1]);
        for (int i = 0; i < Scores.Length; i++)
        {
            int offset = (i - steps) * stride, centre = margin + ladder.Length / 2 + offset;
            Scores[i] = (double)offset / StepsPerScore;
            (Means[i], Variances[i]) = Moments(padded.AsSpan(centre - half, kernel.Length), kernel, padded[centre]);
        }
    }

    /// <summary>s.</summary>
    public double Deviation { get; }

    /// <summary>m.</summary>
    public double[] Scores { get; }

    public double[] Means { get; }

    public double[] Variances { get; }

    /// <summary>The back-transform on even steps of the score. Each entry is the mean over its step, so that spikes keep their share.</summary>
    public static double[] Ladder(NormalScoreTransform transform)
    {
        const int Parts = 8;
        var fine = new double[Parts * (2 * LastScore * StepsPerScore + 1)];
        for (int i = 0; i < fine.Length; i++) fine[i] = ((i + 0.5) / Parts - 0.5) / StepsPerScore - LastScore;
        transform.FromScores(fine, fine);
        return [.. fine.Chunk(Parts).Select(step => step[0] == step[^1] ? step[0] : step.Average())];
    }

    /// <summary>The local variance, averaged over m ~ N(0, 1 - s²): the kriging variance that this s stands for.</summary>
    public double AverageVariance()
    {
        double variance = 1 - Deviation * Deviation, sum = 0, total = 0;
        if (variance < 1e-9) return Variances[Variances.Length / 2];
        for (int i = 0; i < Scores.Length; i++)
        {
            double weight = Math.Exp(-0.5 * Scores[i] * Scores[i] / variance);
            (sum, total) = (sum + weight * Variances[i], total + weight);
        }

        return sum / total;
    }

    /// <summary>The m and the local standard deviation at each of some means, which are in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Score, double Deviation)[] Invert(double[] means)
    {
        var found = new (double, double)[means.Length];
        for (int i = 0, upper = 1; i < means.Length; i++)
        {
            while (upper < Means.Length - 1 && Means[upper] < means[i]) upper++;
            double rise = Means[upper] - Means[upper - 1], share = rise > 0 ? Math.Clamp((means[i] - Means[upper - 1]) / rise, 0, 1) : 0;
            found[i] = (double.Lerp(Scores[upper - 1], Scores[upper], share), Math.Sqrt(double.Lerp(Variances[upper - 1], Variances[upper], share)));
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Variance) Moments(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double centre)
    {
        Vector256<double> first = default, second = default, middle = Vector256.Create(centre);
        for (int i = 0; i < weights.Length; i += 4)
        {
            Vector256<double> difference = Vector256.Create(values[i..]) - middle, weighted = Vector256.Create(weights[i..]) * difference;
            first += weighted;
            second += weighted * difference;
        }

        double shift = Vector256.Sum(first);
        return (centre + shift, Math.Max(0, Vector256.Sum(second) - shift * shift));
    }
}
