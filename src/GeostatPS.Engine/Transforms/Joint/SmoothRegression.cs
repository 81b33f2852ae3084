using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Kernel ridge regression of low rank, on inputs in standard units. The width and each output's ridge are chosen by
/// cross-validation. The linear part has no ridge, so it is what is left of a weak relation, and beyond the data.
/// </summary>
internal sealed class SmoothRegression
{
    private const int Folds = 4, RowsPerCentre = 5, CentresPerAxis = 32, MostCentres = 128;

    /// <summary>The choices are made on this many rows at most, and the fit on that many.</summary>
    private const int RowsToChoose = 2048, RowsToFit = 16_384;

    /// <summary>A stiffer fit is taken if its error is within this factor of the least.</summary>
    private const double AsGood = 1.01;

    /// <summary>For each axis of the inputs.</summary>
    private static readonly double[] SquaredWidths = [0.3, 1.5, 8];

    /// <summary>Stiffest first. That leaves only the linear part.</summary>
    private static readonly double[] Ridges = [1e9, 3, 0.3, 0.03, 3e-3, 3e-4, 3e-5];

    private readonly KernelBasis basis;
    private readonly double[][] coefficients;

    private SmoothRegression(KernelBasis basis, double[][] coefficients) => (this.basis, this.coefficients) = (basis, coefficients);

    /// <param name="weights">With a mean near 1; null for equal ones.</param>
    public static SmoothRegression Fit(Vectors inputs, Vectors outputs, double[]? weights, RunContext context)
    {
        weights ??= [.. Enumerable.Repeat(1.0, inputs.Count)];
        int[] rows = Shuffled(inputs.Count);
        int centreCount = Math.Min(rows.Length / RowsPerCentre, Math.Min(MostCentres, CentresPerAxis * inputs.Dimension));
        var centres = inputs.Take(rows[..(centreCount / KernelBasis.Width * KernelBasis.Width)]);
        var trials = new Trial[SquaredWidths.Length];
        context.For(trials.Length, i =>
        {
            var basis = new KernelBasis(centres, SquaredWidths[i] * inputs.Dimension);
            trials[i] = CrossValidate(basis, inputs, outputs, weights, [.. rows.Take(RowsToChoose)]);
        });

        var best = trials.MinBy(trial => trial.Error)!;
        if (best.Ridges.All(ridge => ridge == Ridges[0])) return Linear(inputs, outputs, weights);
        int[][] rest = [.. rows.Take(RowsToFit).Skip(RowsToChoose).Chunk(RowsToChoose)];
        var parts = new NormalEquations[rest.Length];
        context.For(rest.Length, i => parts[i] = NormalEquations.Of(best.Basis, inputs, outputs, weights, rest[i]));
        var equations = NormalEquations.Sum([best.Equations, .. parts]);
        var solved = best.Ridges.Distinct().ToDictionary(ridge => ridge, ridge => equations.Solve(best.Basis.BumpCount, ridge));
        return new(best.Basis, [.. best.Ridges.Select((ridge, output) => solved[ridge][output])]);
    }

    public static SmoothRegression Linear(Vectors inputs, Vectors outputs, double[]? weights)
    {
        weights ??= [.. Enumerable.Repeat(1.0, inputs.Count)];
        var basis = new KernelBasis(inputs.Take([]), 1);
        var equations = NormalEquations.Of(basis, inputs, outputs, weights, [.. Enumerable.Range(0, inputs.Count)]);
        return new(basis, equations.Solve(damped: 0, ridge: 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vectors At(Vectors points)
    {
        var results = new Vectors(points.Count, coefficients.Length);
        var terms = new double[basis.Count];
        for (int i = 0; i < points.Count; i++)
        {
            basis.Evaluate(points[i], terms);
            var result = results[i];
            for (int output = 0; output < result.Length; output++) result[output] = CholeskyFactor.Dot(coefficients[output], terms, terms.Length);
        }

        return results;
    }

    private static int[] Shuffled(int count)
    {
        int[] rows = [.. Enumerable.Range(0, count)];
        new RandomStream(0, "regression rows").Shuffle(rows);
        return rows;
    }

    private static Trial CrossValidate(KernelBasis basis, Vectors inputs, Vectors outputs, double[] weights, int[] rows)
    {
        int[] RowsOf(int fold) => rows[(fold * rows.Length / Folds)..((fold + 1) * rows.Length / Folds)];
        NormalEquations[] folds = [.. Enumerable.Range(0, Folds).Select(fold => NormalEquations.Of(basis, inputs, outputs, weights, RowsOf(fold)))];
        double[][] errors = [.. Enumerable.Range(0, outputs.Dimension).Select(_ => new double[Ridges.Length])];
        foreach (var heldOut in folds)
        {
            var training = NormalEquations.Sum(folds.Where(fold => fold != heldOut));
            foreach (var (i, ridge) in Ridges.Index())
            {
                double[][] solved = training.Solve(basis.BumpCount, ridge);
                for (int output = 0; output < errors.Length; output++) errors[output][i] += heldOut.SquaredError(output, solved[output]);
            }
        }

        // An exact linear relation leaves errors that are only rounding.
        double rounding = 1e-9 * rows.Length;
        int Stiffest(double[] byRidge) => Array.FindIndex(byRidge, error => error <= AsGood * byRidge.Min() + rounding);
        return new(basis, NormalEquations.Sum(folds), [.. errors.Select(byRidge => Ridges[Stiffest(byRidge)])], errors.Sum(byRidge => byRidge.Min()));
    }

    /// <param name="Ridges">One for each output.</param>
    private sealed record Trial(KernelBasis Basis, NormalEquations Equations, double[] Ridges, double Error);
}
