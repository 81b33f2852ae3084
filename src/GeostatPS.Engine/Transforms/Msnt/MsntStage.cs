using GeostatPS.Engine.Core;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>Sends one stage of an MSNT either way. Its properties depend on themselves and on those of the earlier stages.</summary>
internal sealed class MsntStage
{
    /// <summary>Null for a first stage of one property, which is its own normal score.</summary>
    private readonly Lazy<MsntInterpolator>? forward, backward;

    public MsntStage(int[] earlier, int[] own, MsntTransform.Stored stored, Matrix<double> correlation)
    {
        (Own, Inputs) = (own, [.. earlier, .. own]);
        if (Inputs.Length == 1) return;
        Matrix<double> Among(Func<int, int, double> entry) => Matrix<double>.Build.Dense(Inputs.Length, Inputs.Length, (i, j) => entry(Inputs[i], Inputs[j]));
        var goal = new BackTransformGoal(Among(correlation.At), Among((i, j) => stored.NormalScoreCorrelation[i][j]), InTurn: earlier.Length > 0);
        bool smooth = stored.Method == MsntMethod.Smooth || earlier.Length > 0;
        forward = new(() => new(Pick(stored.NormalScores), Pick(stored.Gaussian), null, smooth));
        backward = new(() => new(Pick(stored.Gaussian), Pick(stored.NormalScores), goal, smooth));
    }

    public int[] Own { get; }

    /// <summary>The earlier stages' properties, and then its own.</summary>
    public int[] Inputs { get; }

    /// <summary>The columns of its inputs, from those of all the properties.</summary>
    public T[] Pick<T>(IReadOnlyList<T> columns) => Array.ConvertAll(Inputs, property => columns[property]);

    /// <summary>From the normal scores of its inputs to its own Gaussian columns.</summary>
    public double[][] Forward(double[][] inputs, RunContext context) =>
        forward?.Value.Apply(inputs, MsntInterpolation.Displacement, null, context)[^Own.Length..] ?? inputs;

    public double[][] Backward(double[][] inputs, MsntInterpolation interpolation, int? neighbors, RunContext context) =>
        backward?.Value.Apply(inputs, interpolation, neighbors, context)[^Own.Length..] ?? inputs;
}
