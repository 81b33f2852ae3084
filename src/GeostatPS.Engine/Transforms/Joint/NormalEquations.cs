using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Transforms;

/// <summary>The weighted sums of products of some terms and outputs, which is all that least squares needs of the rows.</summary>
internal sealed class NormalEquations(int terms, int outputs)
{
    private const int RowsAtOnce = 128;

    /// <summary>Up to the diagonal, for the terms and then the outputs.</summary>
    private readonly double[][] sums = [.. Enumerable.Range(1, terms + outputs).Select(length => new double[length])];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NormalEquations Of(KernelBasis basis, Vectors inputs, Vectors outputs, double[] weights, int[] rows)
    {
        var equations = new NormalEquations(basis.Count, outputs.Dimension);
        var line = new double[basis.Count + outputs.Dimension];
        double[][] columns = Array.ConvertAll(line, _ => new double[RowsAtOnce]);
        foreach (int[] some in rows.Chunk(RowsAtOnce))
        {
            for (int i = 0; i < some.Length; i++)
            {
                basis.Evaluate(inputs[some[i]], line);
                outputs[some[i]].CopyTo(line.AsSpan(basis.Count));
                double root = Math.Sqrt(weights[some[i]]);
                for (int column = 0; column < line.Length; column++) columns[column][i] = root * line[column];
            }

            for (int i = 0; i < line.Length; i++)
            {
                for (int j = 0; j <= i; j++) equations.sums[i][j] += CholeskyFactor.Dot(columns[i], columns[j], some.Length);
            }
        }

        return equations;
    }

    public static NormalEquations Sum(IEnumerable<NormalEquations> parts) => parts.Aggregate((total, part) => total.Plus(part));

    /// <summary>The coefficients for each output, with a ridge on the first <paramref name="damped"/> terms.</summary>
    public double[][] Solve(int damped, double ridge)
    {
        var factor = new CholeskyFactor(terms);
        for (int i = 0; i < terms; i++)
        {
            sums[i].CopyTo(factor.Row(i));
            if (i < damped) factor.Row(i)[i] += ridge;
        }

        factor.Factor(terms, 1e-12);
        double[][] coefficients = [.. sums.Skip(terms).Select(products => products[..terms])];
        foreach (double[] ofOutput in coefficients)
        {
            factor.Forward(ofOutput);
            factor.Backward(ofOutput);
        }

        return coefficients;
    }

    /// <summary>The weighted sum of the squared errors that some coefficients make in an output of these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SquaredError(int output, double[] coefficients)
    {
        double[] products = sums[terms + output];
        double error = products[^1] - 2 * CholeskyFactor.Dot(products, coefficients, terms);
        for (int i = 0; i < terms; i++)
        {
            error += coefficients[i] * (2 * CholeskyFactor.Dot(sums[i], coefficients, i) + sums[i][i] * coefficients[i]);
        }

        return error;
    }

    private NormalEquations Plus(NormalEquations other)
    {
        var total = new NormalEquations(terms, outputs);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i].CopyTo(total.sums[i], 0);
            Vectors.AddScaled(total.sums[i], 1, other.sums[i]);
        }

        return total;
    }
}
