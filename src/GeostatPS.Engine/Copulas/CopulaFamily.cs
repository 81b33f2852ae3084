using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

public enum CopulaFamily
{
    Gaussian,
    StudentT,
    Clayton,
    Gumbel,
    Frank,
    MarshallOlkin,
    Empirical,
    Vine,
}

/// <summary>All that defines a copula, as it is stored. <see cref="Build"/> is the one place that checks it.</summary>
/// <param name="Pairs">The edges of a vine.</param>
/// <param name="Points">The samples of an empirical copula, one array a variable.</param>
/// <param name="Weights">Their weights.</param>
internal sealed record CopulaDefinition(
    CopulaFamily Family, double[] Parameter, int Dimension = 2, int Rotation = 0, VinePair[]? Pairs = null, double[][]? Points = null, double[]? Weights = null)
{
    public CopulaFormulas Build()
    {
        Require.Between(Dimension, 2, Copula.MaxDimension, "A copula's number of variables");
        if (Rotation is not (0 or 90 or 180 or 270)) throw Invalid($"-Rotation must be 0, 90, 180 or 270, not {Rotation}.");
        if (Rotation != 0 && (Dimension > 2 || Family is CopulaFamily.Empirical or CopulaFamily.Vine))
        {
            throw Invalid($"Only a parametric copula of two variables can be rotated. Rotate the pairs of a vine instead.");
        }

        return RotatedCopula.By(Unrotated(), Rotation);
    }

    private static GeostatException Invalid(FormattableString message) => GeostatException.Of("InvalidCopula", message);

    private CopulaFormulas Unrotated() => (Family, Parameter) switch
    {
        (CopulaFamily.Gaussian, _) when AreCorrelations(Parameter) => new EllipticalCopula(EllipticalCopula.ToMatrix(Parameter, Dimension), double.PositiveInfinity),
        (CopulaFamily.StudentT, [.. var r, >= 1 and <= 1000 and var freedom]) when AreCorrelations(r) => new EllipticalCopula(EllipticalCopula.ToMatrix(r, Dimension), freedom),
        (CopulaFamily.Clayton, [>= 1e-100 and <= 1e4 and var a]) => new ClaytonCopula(a, Dimension),
        (CopulaFamily.Gumbel, [>= 1 and <= 1e4 and var a]) => new GumbelCopula(a, Dimension),
        (CopulaFamily.Frank, [>= 1e-100 and <= 600 and var a]) => new FrankCopula(a, Dimension),
        (CopulaFamily.Frank, [>= -600 and <= -1e-100 and var a]) when Dimension == 2 => RotatedCopula.By(new FrankCopula(-a, 2), 90),
        (CopulaFamily.MarshallOlkin, [>= 0 and <= 1, >= 0 and <= 1] or [>= 0 and <= 1]) when Dimension == 2 => new MarshallOlkinCopula(Parameter[0], Parameter[^1]),
        (CopulaFamily.Vine, []) when Pairs is not null => new VineCopula(Pairs.Select(pair => pair.ToLink(Dimension)), Dimension),
        (CopulaFamily.Empirical, []) when Points?.Length == Dimension && Weights is not null => new EmpiricalCopula(new CopulaData(Points, Weights).Ranks),
        _ => throw Invalid($"A {Family} copula of {Dimension} variables cannot have the parameters ({string.Join(", ", Parameter.Select(p => FormattableString.Invariant($"{p}")))}). {Needs()}"),
    };

    private bool AreCorrelations(double[] r) => (r.Length == 1 || r.Length == Dimension * (Dimension - 1) / 2) && r.All(value => Math.Abs(value) < 1);

    private string Needs() => Family switch
    {
        CopulaFamily.Gaussian => "Give one correlation, or one for each pair, each above -1 and below 1.",
        CopulaFamily.StudentT => "Give one correlation, or one for each pair, each above -1 and below 1; then the degrees of freedom, from 1 to 1000.",
        CopulaFamily.Clayton => "Give one, above 0 and at most 10000; for negative dependence add -Rotation 90 or 270.",
        CopulaFamily.Gumbel => "Give one, from 1 to 10000; for negative dependence add -Rotation 90 or 270.",
        CopulaFamily.Frank => "Give one, not 0, from -600 to 600; beyond two variables it must be positive.",
        CopulaFamily.MarshallOlkin => "It joins two variables; give one or two parameters from 0 to 1.",
        CopulaFamily.Vine => "Give its copulas with -Pair, or fit one with New-CopulaFit.",
        _ => "It comes from samples: use New-CopulaFit -Family Empirical.",
    };
}
