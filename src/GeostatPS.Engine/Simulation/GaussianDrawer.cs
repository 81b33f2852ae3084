using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>One variable's plan, and the Gaussian ways to draw from it. Both cokrigings reduce to the simple kriging weights.</summary>
internal sealed class GaussianDrawer
{
    private readonly SimulatedVariable variable;
    private readonly int seed;
    private readonly bool collocated;

    /// <summary>One of the two is null. Ordinary kriging, collocated cokriging and the nearest neighbours need the variable in one piece.</summary>
    private readonly GaussianField? inParts;
    private readonly FieldPlan? whole;

    /// <summary>The secondary at each slot, in the units of the primary's standard deviation.</summary>
    private readonly float[]? secondary;

    /// <param name="realization">Zero for the shared path.</param>
    public GaussianDrawer(SimulatedVariable variable, CellLayout layout, GaussianOptions options, int realization, RunContext context)
    {
        (this.variable, seed) = (variable, options.Seed);
        collocated = variable.Secondary is not null && options.Cokriging == SecondaryCokriging.Collocated;
        bool ordinary = options.Kriging == KrigingType.Ordinary;
        bool isWhole = options.GivenNeighbors is not null || ordinary || collocated;
        if (isWhole) whole = FieldPlan.Whole(variable, layout, options, realization, context, ordinary, exactMean: false);
        else inParts = new(variable, Residuals(variable), layout, options, realization, context);
        if (variable.Secondary is not { } scores) return;

        secondary = BySlot(scores);
        if (whole is null || collocated) return;

        // Intrinsic cokriging adds ρ times the error with which the same weights krige the secondary.
        whole = whole with { Shifts = Array.ConvertAll(whole.Weights.Errors(secondary), error => (float)(scores.Correlation * error)) };
    }

    public NodePath Path => whole?.Path ?? inParts!.Path;

    public LaneField NewField() => NewField(Path, variable);

    /// <summary>A field that holds the variable's scores at the data, and back-transforms with its transform.</summary>
    public static LaneField NewField(NodePath path, SimulatedVariable variable)
    {
        var field = new LaneField(path, variable.Values);
        field.SetData(variable.Conditioning);
        if (variable.Transform is { } transform) Array.Fill(field.Restorers, values => transform.FromScores(values, values));
        return field;
    }

    public void Draw(LaneField field, int firstIndex, double varianceFactor, RunContext context)
    {
        float scale = (float)Math.Sqrt(varianceFactor);
        float correlation = (float)(variable.Secondary?.Correlation ?? 0);
        float unexplained = MathF.Sqrt(1 - correlation * correlation);
        if (whole is null)
        {
            // What is simulated is the residual from the regression on the secondary.
            float[]? data = secondary is null ? null : field.SaveData();
            if (secondary is not null) field.Add(secondary, ..Path.DataCount, -correlation);
            inParts!.Draw(field, scale * unexplained, purpose => variable.Key(seed, purpose), firstIndex, context);
            if (secondary is not null) field.Add(secondary, Path.DataCount.., correlation);
            if (data is not null) field.RestoreData(data);
        }
        else if (collocated)
        {
            var rule = new Collocated(secondary!, Path.DataCount, correlation, (float)variable.Variogram.Sill, scale);
            whole.Draw(field, rule, variable.DrawKey(seed), firstIndex, context);
        }
        else
        {
            whole.Draw(field, new Plain(scale * unexplained), variable.DrawKey(seed), firstIndex, context);
        }
    }

    /// <summary>The samples' scores, less what a secondary says of them.</summary>
    private static double[] Residuals(SimulatedVariable variable)
    {
        if (variable.Secondary is not { } scores) return variable.Conditioning;
        double slope = scores.Correlation * Math.Sqrt(variable.Variogram.Sill);
        return [.. variable.Conditioning.Zip(scores.AtSamples, (value, other) => value - slope * other)];
    }

    private float[] BySlot(SecondaryScores scores)
    {
        double scale = Math.Sqrt(variable.Variogram.Sill);
        int[] slots = Path.Slots;
        var values = new float[Path.SlotCount];
        for (int cell = 0; cell < slots.Length; cell++)
        {
            if (slots[cell] >= 0) values[slots[cell]] = (float)(scale * scores.AtCells[cell]);
        }

        for (int datum = 0; datum < Path.DataCount; datum++) values[datum] = (float)(scale * scores.AtSamples[datum]);
        return values;
    }

    internal readonly struct Plain(float scale) : IDrawRule
    {
        public bool IsRandom => scale != 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Draw<T>(int node, int lane, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T> =>
            T.Fma(T.All(scale * deviation), noise, estimate);
    }

    /// <summary>
    /// Under the Markov model, with simple kriging variance v, the secondary's weight is w = ρ v / (1 - ρ² (1 - v)),
    /// and the other weights and the variance shrink by 1 - ρ w.
    /// </summary>
    private readonly struct Collocated(float[] secondary, int dataCount, float correlation, float sill, float scale) : IDrawRule
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Draw<T>(int node, int lane, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T>
        {
            float variance = deviation * deviation / sill;
            float weight = correlation * variance / (1 - correlation * correlation * (1 - variance));
            float shrink = 1 - correlation * weight;
            T mean = T.Fma(T.All(shrink), estimate, T.All(weight * secondary[dataCount + node]));
            return T.Fma(T.All(scale * deviation * MathF.Sqrt(shrink)), noise, mean);
        }
    }
}
