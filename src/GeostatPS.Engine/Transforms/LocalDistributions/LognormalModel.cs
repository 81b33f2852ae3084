using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>Lognormal local distributions (Manchuk, Leuangthong and Deutsch, Eq. 11 to 14).</summary>
internal sealed class LognormalModel(double mean, double variance) : LocalModel
{
    public override double Mean => mean;

    public override double Variance => variance;

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    /// <summary>The variance of ln Z for which Eq. 11, averaged over the estimates, is the kriging variance.</summary>
    public double LogVariance(double spread) => -Math.Log(1 - spread * spread * variance / (Mean * Mean + variance));

    public override ConditionalDistribution At(double estimate, double spread) => ConditionalDistribution.Lognormal(Math.Max(0, estimate), LogVariance(spread));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Draw(Span<float> estimates, float spread, ReadOnlySpan<float> scores)
    {
        float beta = (float)Math.Sqrt(LogVariance(spread));
        float* lanes = stackalloc float[PortableLanes.Count];
        for (int start = 0; start < estimates.Length; start += PortableLanes.Count)
        {
            int count = Math.Min(PortableLanes.Count, estimates.Length - start);
            for (int i = 0; i < count; i++) lanes[i] = beta * (scores[start + i] - beta / 2);
            LaneMath.Exp(PortableLanes.Load(lanes)).Store(lanes);
            for (int i = 0; i < count; i++) estimates[start + i] = float.MaxNative(0, estimates[start + i]) * lanes[i];
        }
    }
}
