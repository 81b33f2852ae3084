using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>The sum of some terms under a model, but for a constant, and its slopes.</summary>
/// <param name="Information">The sum of the products of each term's slopes, which stands in for the curvature; null unless asked for.</param>
internal sealed record LogLikelihood(double Value, Vector<double> Slopes, Matrix<double>? Information)
{
    /// <summary>The sums of so many packets are added in their order, so threads change nothing.</summary>
    private const int PacketsAtOnce = 8;

    public static LogLikelihood Of(TrialModel model, LikelihoodTerms terms, bool withInformation, RunContext context)
    {
        int count = model.SlopeCount;
        var parts = new double[(terms.PacketCount + PacketsAtOnce - 1) / PacketsAtOnce][];
        context.For(parts.Length, () =>
        {
            var kernel = new LikelihoodKernel(model);
            return part => parts[part] = Sum(kernel, terms, part * PacketsAtOnce, count, withInformation);
        });

        var total = parts.Select(Vector<double>.Build.Dense).Aggregate((sum, part) => sum + part);
        var information = withInformation ? Matrix<double>.Build.Dense(count, count, (i, j) => total[1 + count + Math.Max(i, j) * count + Math.Min(i, j)]) : null;
        return new(total[0], total.SubVector(1, count), information);
    }

    /// <summary>The value, the slopes, and then their products below the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe double[] Sum(LikelihoodKernel kernel, LikelihoodTerms terms, int firstPacket, int count, bool withInformation)
    {
        const int Width = Lanes.Count;
        var sums = new double[1 + count + (withInformation ? count * count : 0)];
        for (int packet = firstPacket; packet < Math.Min(terms.PacketCount, firstPacket + PacketsAtOnce); packet++)
        {
            float* results = kernel.Run(terms.Packet(packet));
            for (int lane = 0; lane < Math.Min(Width, terms.Count - packet * Width); lane++)
            {
                for (int i = 0; i <= count; i++) sums[i] += results[i * Width + lane];
                float* slopes = results + Width + lane;
                for (int i = 0; withInformation && i < count; i++)
                {
                    for (int j = 0; j <= i; j++) sums[1 + count + i * count + j] += (double)slopes[i * Width] * slopes[j * Width];
                }
            }
        }

        GC.KeepAlive(kernel);
        GC.KeepAlive(terms);
        return sums;
    }
}
