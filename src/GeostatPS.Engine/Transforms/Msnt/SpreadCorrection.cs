using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>The correlations of the Gaussian that is sent back, and those that the normal scores should then have.</summary>
/// <param name="InTurn">The first scores are fixed by earlier stages, so each may be mixed only with those before it.</param>
internal sealed record BackTransformGoal(Matrix<double> Gaussian, Matrix<double> NormalScores, bool InTurn = false)
{
    /// <summary>The linear map that gives points of some covariance that of the normal scores.</summary>
    public Matrix<double> MapFrom(Matrix<double> covariance) => InTurn
        ? (NormalScores.Cholesky().Factor * covariance.Cholesky().Factor.Inverse()).Transpose()
        : Covariances.Power(covariance, -0.5) * Covariances.Power(NormalScores, 0.5);
}

/// <summary>
/// Undoes what averaging neighbours does to normal scores: it narrows each of them, and makes them too correlated.
/// Each step is scaled by the blend, 1 less the sum of the squared weights, which is 0 at a sample: samples stay exact.
/// </summary>
internal sealed class SpreadCorrection(double[][] mixing, Stretch[] stretches)
{
    private const int Points = 30_000, Rounds = 4;

    /// <summary>Sends a large Gaussian sample back, and fits first its correlations and then each variable's quantiles.</summary>
    /// <param name="send">Interpolates points without any correction, and gives the blend of each.</param>
    public static SpreadCorrection Fit(BackTransformGoal goal, Func<Vectors, (Vectors Sent, double[] Blends)> send, RunContext context)
    {
        int dimension = goal.Gaussian.RowCount;
        var random = new RandomStream(RunContext.DefaultSeed, "MSNT correction");
        double[] strata = GaussianTarget.Strata(Points);
        double[][] columns = [.. Enumerable.Range(0, dimension).Select(_ => strata.ToArray())];
        foreach (double[] column in columns) random.Shuffle(column);
        var (sent, blends) = send(Covariances.Impose(Vectors.FromColumns(columns), goal.Gaussian));

        // Each round adds the linear map that would give the goal if every blend were 1.
        Matrix<double> mixing = Matrix<double>.Build.Dense(dimension, dimension), identity = Matrix<double>.Build.DenseIdentity(dimension);
        Vectors reached = sent;
        Stretch[] stretches = [];
        for (int round = 0; round < Rounds; round++)
        {
            context.ThrowIfStopped();
            mixing += goal.MapFrom(Covariances.Of(reached)) - identity;
            reached = new SpreadCorrection(mixing.ToRowArrays(), []).Apply(sent, blends);
            if (round < Rounds - 2) continue;

            // Stretching moves the correlations a little, so the last round corrects for that too.
            double[][] scores = reached.ToColumns();
            stretches = new Stretch[dimension];
            context.For(dimension, axis => stretches[axis] = Stretch.Fit(scores[axis], blends));
            reached = new SpreadCorrection(mixing.ToRowArrays(), stretches).Apply(sent, blends);
        }

        return new(mixing.ToRowArrays(), stretches);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vectors Apply(Vectors scores, double[] blends)
    {
        var corrected = new Vectors(scores.Count, scores.Dimension);
        for (int i = 0; i < blends.Length; i++)
        {
            Span<double> given = scores[i], result = corrected[i];
            given.CopyTo(result);
            for (int axis = 0; axis < given.Length; axis++) Vectors.AddScaled(result, blends[i] * given[axis], mixing[axis]);
            for (int axis = 0; axis < stretches.Length; axis++) result[axis] = stretches[axis].Apply(result[axis], blends[i]);
        }

        return corrected;
    }
}
