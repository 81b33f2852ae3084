using GeostatPS.Engine.Core;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>Climbs a form's penalised likelihood by BFGS, from the curvature that the terms' own slopes imply.</summary>
internal sealed class LikelihoodAscent(LikelihoodTerms terms, RunContext context)
{
    private const int MostSteps = 30, MostHalvings = 5, StepsPerRestart = 6;

    /// <summary>A gain in log-likelihood that is not worth another step, and the most that one step may change a logarithm.</summary>
    private const double SmallGain = 0.1, LongestStep = 0.8, Nudge = 1e-6;

    /// <summary>Moves the form to its best point, and returns it.</summary>
    /// <param name="goal">The climb is given up once this score is out of sight.</param>
    public T Climb<T>(T form, double goal = double.NegativeInfinity) where T : ModelForm
    {
        var here = Survey(form, Vector<double>.Build.DenseOfArray(form.Point), withCurvature: true);
        var inverse = here.Curvature!.Inverse();
        for (int step = 1; step <= MostSteps; step++)
        {
            var direction = inverse * here.Slopes;
            double promised = direction * here.Slopes / 2;
            if (!(promised > SmallGain) || (step > 2 && here.Score + 8 * promised + 2 < goal)) break;
            bool restarts = step % StepsPerRestart == 0;
            if (Advance(form, here, direction / Math.Max(1, direction.InfinityNorm() / LongestStep), restarts) is not { } next) break;
            inverse = restarts ? next.Curvature!.Inverse() : Updated(inverse, next.Point - here.Point, here.Slopes - next.Slopes);
            here = next;
        }

        (form.Point, form.Score) = ([.. here.Point], here.Score);
        return form;
    }

    private static Matrix<double> Updated(Matrix<double> inverse, Vector<double> step, Vector<double> fall)
    {
        double curvature = step * fall;
        if (!(curvature > 1e-9)) return inverse;
        var turn = Matrix<double>.Build.DenseIdentity(step.Count) - step.OuterProduct(fall) / curvature;
        return turn * inverse * turn.Transpose() + step.OuterProduct(step) / curvature;
    }

    private Station? Advance(ModelForm form, Station from, Vector<double> step, bool withCurvature)
    {
        for (int halving = 0; halving < MostHalvings; halving++, step /= 3)
        {
            var next = Survey(form, from.Point + step, withCurvature);
            if (next.Score > from.Score) return next;
        }

        return null;
    }

    /// <summary>The likelihood's slopes are by the model's own numbers, and differences carry them over to the parameters.</summary>
    private Station Survey(ModelForm form, Vector<double> point, bool withCurvature)
    {
        context.ThrowIfStopped();
        double[] parameters = [.. point];
        var model = form.Build(parameters);
        var doubts = Vector<double>.Build.Dense(form.Doubts(parameters, model));
        var ofModel = Matrix<double>.Build.Dense(point.Count, model.SlopeCount);
        var ofDoubts = Matrix<double>.Build.Dense(point.Count, doubts.Count);
        for (int i = 0; i < point.Count; i++)
        {
            double[] nudged = [.. parameters];
            nudged[i] += Nudge;
            var moved = form.Build(nudged);
            ofModel.SetRow(i, Vector<double>.Build.Dense(model.StepTo(moved)) / Nudge);
            ofDoubts.SetRow(i, (Vector<double>.Build.Dense(form.Doubts(nudged, moved)) - doubts) / Nudge);
        }

        var likelihood = LogLikelihood.Of(model, terms, withCurvature, context);
        double trust = form.Data.Trust;
        ofModel *= trust;
        var curvature = likelihood.Information is not { } information ? null
            : (ofModel * information).TransposeAndMultiply(ofModel) + ofDoubts.TransposeAndMultiply(ofDoubts) + Matrix<double>.Build.DenseIdentity(point.Count);
        return new(point, trust * likelihood.Value - doubts * doubts / 2, ofModel * likelihood.Slopes - ofDoubts * doubts, curvature);
    }

    private sealed record Station(Vector<double> Point, double Score, Vector<double> Slopes, Matrix<double>? Curvature);
}
