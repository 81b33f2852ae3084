using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Simple kriging about a mean of zero from all the samples at once, with no search. An estimate is Σ aᵢ C(x - xᵢ), where
/// C a = z. That system is solved by conjugate gradients, with a <see cref="SampleOrder"/> as the preconditioner.
/// </summary>
internal sealed class DualKriging
{
    /// <summary>The error that may be left in the estimates, as a share of the standard deviation.</summary>
    private const double Tolerance = 3e-3;

    /// <summary>The covariances that the solution may take: some seconds' worth. About 70,000 samples that all reach each other.</summary>
    private const double MostWork = 1e11;
    private const int UsualSteps = 20, MostSteps = 100;

    private readonly SampleOrder samples;
    private readonly double[] coefficients;

    private DualKriging(SampleOrder samples, double[] coefficients) => (this.samples, this.coefficients) = (samples, coefficients);

    /// <summary>Null where the samples are too many, or their system too near to singular for single precision.</summary>
    public static DualKriging? Solve(VariogramModel variogram, SampleOrder samples, double[] values, RunContext context)
    {
        if (SimulationPlan.IsSmooth(variogram) && variogram.Nugget < 1e-3 * variogram.Sill) return null;
        var matrix = new CovarianceProduct(variogram, samples.Locations, samples.Locations, samples.Frame, context);
        if (matrix.Work * UsualSteps > MostWork) return null;

        int count = values.Length;
        var solution = new double[count];
        double[] residual = [.. values];
        double[] direction = samples.SolveRoughly(residual);

        // The residual times the inverse times the residual: about the sum of the squared errors at the samples, in variances.
        double error = CholeskyFactor.Dot(residual, direction, count);
        for (int step = 0; !(error <= count * Tolerance * Tolerance); step++)
        {
            if (step == MostSteps) return null;
            context.Progress("Kriging from all samples", (double)step / MostSteps);
            double[] product = matrix.Times(direction, context);
            for (int i = 0; i < count; i++) product[i] += variogram.Nugget * direction[i];
            double length = error / CholeskyFactor.Dot(direction, product, count);
            for (int i = 0; i < count; i++)
            {
                solution[i] += length * direction[i];
                residual[i] -= length * product[i];
            }

            double[] correction = samples.SolveRoughly(residual);
            double remaining = CholeskyFactor.Dot(residual, correction, count);
            for (int i = 0; i < count; i++) direction[i] = correction[i] + remaining / error * direction[i];
            error = remaining;
        }

        // Samples that all but coincide, and differ, get huge coefficients of opposite sign, whose rounding would not cancel.
        double rounding = 1e-7 * Math.Sqrt(variogram.Sill * CholeskyFactor.Dot(solution, solution, count));
        return rounding < Tolerance ? new(samples, solution) : null;
    }

    /// <summary>The estimates of the field that has some or all of the structures. It has no nugget, even at a sample.</summary>
    public double[] At(Point[] targets, VariogramModel field, RunContext context) => targets is []
        ? []
        : new CovarianceProduct(field, samples.Locations, targets, samples.Frame, context).Times(coefficients, context);
}
