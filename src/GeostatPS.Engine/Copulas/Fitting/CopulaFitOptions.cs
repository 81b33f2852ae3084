using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

public enum CopulaMethod
{
    /// <summary>Canonical maximum likelihood: the likelihood of the ranks.</summary>
    Cml,

    /// <summary>The full likelihood, of the copula and parametric margins together.</summary>
    Mle,

    /// <summary>The parameter whose Kendall's tau is that of the samples.</summary>
    Tau,
}

public enum CopulaCriterion
{
    Aic,

    /// <summary>The least sum of squares between the copula's K function and that of the samples.</summary>
    KFunction,
}

/// <summary>The choices in a copula fit.</summary>
public sealed record CopulaFitOptions
{
    /// <summary>The candidates; default the Gaussian, Student t, Clayton, Gumbel and Frank, and beyond two variables a vine as well.</summary>
    public IReadOnlyList<CopulaFamily>? Families { get; init; }

    /// <summary>The candidates for each pair of a vine; default the same five.</summary>
    public IReadOnlyList<CopulaFamily>? PairFamilies { get; init; }

    /// <summary>Those to try for Clayton, Gumbel and Marshall-Olkin pairs; default 0, or 90 and 270 where the dependence is negative.</summary>
    public IReadOnlyList<int>? Rotations { get; init; }

    public CopulaMethod Method { get; init; }

    public CopulaCriterion Criterion { get; init; }

    /// <summary>For the full likelihood: one for all properties or one for each; default the most likely for each.</summary>
    public IReadOnlyList<MarginFamily>? Margins { get; init; }
}

/// <summary>One family's best fit, and its scores. A copula without a density has no likelihood.</summary>
/// <param name="AtBound">A parameter ended on a limit of its range, so the family cannot follow the samples any further that way.</param>
/// <param name="Margins">Those fitted with the copula by the full likelihood; otherwise empty.</param>
[TableView("Family", "Rotation", "LogLik=LogLikelihood:F2", "Aic:F2", "KSquares=KSumOfSquares:G3", "AtBound", "Parameter=ParameterText")]
public sealed record CopulaCandidate(Copula Copula, double? LogLikelihood, double? Aic, double KSumOfSquares, bool AtBound, IReadOnlyList<Margin> Margins)
{
    public CopulaFamily Family => Copula.Family;

    public double[] Parameter => Copula.Parameter;

    public string ParameterText => Copula.ParameterText;

    public int Rotation => Copula.Rotation;

    public override string ToString() => Copula.ToString();
}
