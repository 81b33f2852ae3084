using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// A copula's parameters in a form where each has its own range: correlations become partial correlations, any
/// values of which make a valid matrix, and a vine lists those of its pairs in turn.
/// </summary>
internal static class FreeParameters
{
    public static (double Value, ParameterRange Range)[] Of(CopulaDefinition copula) => copula.Family switch
    {
        CopulaFamily.Gaussian => Partials(copula.Parameter, copula.Dimension),
        CopulaFamily.StudentT => [.. Partials(copula.Parameter[..^1], copula.Dimension), (copula.Parameter[^1], ParameterRange.Freedom)],
        CopulaFamily.MarshallOlkin => [.. copula.Parameter.Select(value => (value, ParameterRange.Shock))],
        CopulaFamily.Vine => [.. copula.Pairs!.SelectMany(pair => Of(pair.Copula.Definition))],
        _ => [.. copula.Parameter.Select(value => (value, ParameterRange.Archimedean(copula.Family, value)))],
    };

    /// <summary>The same copula with other values, in the order of <see cref="Of"/>.</summary>
    public static CopulaDefinition With(CopulaDefinition copula, double[] values)
    {
        if (copula.Pairs is { } pairs)
        {
            int used = 0;
            Copula Next(CopulaDefinition pair) => new(With(pair, values[used..(used += pair.Parameter.Length)]));
            return copula with { Pairs = Array.ConvertAll(pairs, pair => pair with { Copula = Next(pair.Copula.Definition) }) };
        }

        if (copula.Family is not (CopulaFamily.Gaussian or CopulaFamily.StudentT)) return copula with { Parameter = values };
        var factor = Factor(values, copula.Dimension);
        double[] correlations = EllipticalCopula.ToList(factor.TransposeAndMultiply(factor));
        return copula with { Parameter = [.. correlations, .. values[correlations.Length..]] };
    }

    /// <summary>The Cholesky factor of the correlation matrix in which pair (i, j), given all variables before i, has each partial correlation.</summary>
    public static Matrix<double> Factor(double[] partials, int dimension)
    {
        var factor = Matrix<double>.Build.DenseIdentity(dimension);
        for (int i = 0, next = 0; i < dimension; i++)
        {
            for (int j = i + 1; j < dimension; j++, next++)
            {
                factor[j, i] = partials[next] * factor[j, j];
                factor[j, j] *= Math.Sqrt(1 - partials[next] * partials[next]);
            }
        }

        return factor;
    }

    private static (double, ParameterRange)[] Partials(double[] correlations, int dimension)
    {
        var factor = EllipticalCopula.ToMatrix(correlations, dimension).Cholesky().Factor;
        return [.. Ranks.Pairs(dimension).Select(pair =>
            (factor[pair.Second, pair.First] / factor.Row(pair.Second, pair.First, dimension - pair.First).L2Norm(), ParameterRange.Correlation))];
    }
}
