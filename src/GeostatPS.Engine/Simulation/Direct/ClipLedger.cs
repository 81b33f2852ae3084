using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Keeps the metal of direct simulation. An estimate below the histogram must be raised to it, and with many zeros a third
/// of them are. So each realization owes what it gained that way, and the next nodes of the path, which lie close by, pay it
/// back. For one batch.
/// </summary>
internal sealed class ClipLedger(LocalModel model)
{
    /// <summary>A debt is spread over about this many nodes.</summary>
    private const int Payers = 4;

    private readonly float[] debts = new float[Lanes.Count];
    private readonly float least = (float)model.Minimum, most = (float)Math.Min(model.Maximum, float.MaxValue);
    private readonly float sharePerGrade = (float)(1 / (Payers * (model.Mean - model.Minimum)));
    private readonly float deviation = (float)Math.Sqrt(model.Variance);

    /// <summary>Brings the estimates of some lanes within the histogram.</summary>
    /// <param name="spread">A node pays at most half its kriging deviation, so one on a sample pays nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Settle<T>(float* estimates, int firstLane, float spread) where T : unmanaged, ILanes<T>
    {
        fixed (float* owed = &debts[firstLane])
        {
            T zero = T.All(0), half = T.All(0.5f);
            T estimate = T.Load(estimates);
            T kept = T.Min(T.Max(estimate, T.All(least)), T.All(most));
            T debt = T.Load(owed) + (kept - estimate);
            T grade = kept - T.All(least);
            T limit = half * T.All(spread * deviation);

            // Payment is a shift, which keeps the variance and restores zeros. A refund goes by grade, which keeps the zeros.
            T payment = T.Min(T.Min(debt * T.All(1f / Payers), grade), limit);
            T refund = T.Max(debt * T.Min(T.All(1), grade * T.All(sharePerGrade)), zero - T.Min(limit, T.All(most) - kept));
            T paid = T.IfLess(debt, zero, refund, payment);
            (kept - paid).Store(estimates);
            (debt - paid).Store(owed);
        }
    }
}
