using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>Fits each candidate family to one set of samples, and scores it.</summary>
/// <param name="uniforms">The samples as probabilities, one array a variable.</param>
internal sealed class FamilyFitting(CopulaData data, double[][] uniforms, CopulaFitOptions options, RunContext context)
{
    public static readonly CopulaFamily[] Usual = [CopulaFamily.Gaussian, CopulaFamily.StudentT, CopulaFamily.Clayton, CopulaFamily.Gumbel, CopulaFamily.Frank];

    private readonly double tau = data.Taus.Average();

    private double[] ObservedK => field ??= KendallFunction.Observed(data);

    private EllipticalFitting Elliptical => field ??= new(data, uniforms, context);

    public static bool IsRotated(CopulaFamily family) => family is CopulaFamily.Clayton or CopulaFamily.Gumbel or CopulaFamily.MarshallOlkin;

    /// <summary>Best first. The empirical copula is the samples' own K function, so it would always win by that measure; it comes last.</summary>
    public CopulaCandidate[] Ranked(IEnumerable<CopulaCandidate> candidates) =>
    [
        .. candidates.OrderBy(candidate => candidate.Family == CopulaFamily.Empirical)
            .ThenBy(candidate => options.Criterion == CopulaCriterion.Aic ? candidate.Aic ?? double.PositiveInfinity : 0)
            .ThenBy(candidate => candidate.KSumOfSquares),
    ];

    /// <summary>The family's best copula at each rotation to be tried.</summary>
    public IEnumerable<Copula> Fit(CopulaFamily family)
    {
        var rotations = !IsRotated(family) || data.Dimension > 2 ? [0] : options.Rotations ?? (tau < 0 ? [90, 270] : [0]);
        return rotations.Distinct().Select(rotation => new Copula(family switch
        {
            CopulaFamily.Gaussian or CopulaFamily.StudentT => Elliptical.Fit(family, options.Method == CopulaMethod.Tau),
            CopulaFamily.MarshallOlkin => FitShocks(rotation),
            CopulaFamily.Empirical => new(family, [], data.Dimension, Points: data.Values, Weights: data.Weights),
            CopulaFamily.Vine => new(family, [], data.Dimension, Pairs: VineFitting.Fit(data, uniforms, options, context)),
            _ => FitArchimedean(family, rotation),
        }));
    }

    public CopulaCandidate Score(Copula copula) => Score(copula, copula.HasDensity ? data.LogLikelihood(copula.Formulas, uniforms, context) : null, []);

    public CopulaCandidate Score(Copula copula, double? logLikelihood, Margin[] margins)
    {
        var free = FreeParameters.Of(copula.Definition);
        double squares = KendallFunction.Expected(copula.Formulas, data, context).Zip(ObservedK, (expected, observed) => (expected - observed) * (expected - observed)).Sum();
        return new(copula, logLikelihood, 2 * (free.Length + 2 * margins.Length - logLikelihood), squares, free.Any(one => one.Range.IsBound(one.Value)), margins);
    }

    private CopulaDefinition FitArchimedean(CopulaFamily family, int rotation)
    {
        CopulaDefinition With(double parameter) => new(family, [parameter], data.Dimension, rotation);
        var range = ParameterRange.Archimedean(family, data.Dimension == 2 ? tau : 1);
        double byTau = MatchTau(range, With);
        return With(options.Method == CopulaMethod.Tau ? byTau : range.Maximize(parameter => data.LogLikelihood(With(parameter).Build(), uniforms, context), byTau));
    }

    private double MatchTau(ParameterRange range, Func<double, CopulaDefinition> with) =>
        range.Maximize(parameter => -Math.Pow(with(parameter).Build().Tau - tau, 2), (range.Low + range.High) / 2, 1e-10);

    /// <summary>There is no likelihood, so the two parameters are those whose CDF is nearest the empirical copula's on a lattice.</summary>
    private CopulaDefinition FitShocks(int rotation)
    {
        const int Steps = 20;
        var range = ParameterRange.Shock;
        CopulaDefinition With(double a, double b) => new(CopulaFamily.MarshallOlkin, [a, b], 2, rotation);
        double equal = MatchTau(range, both => With(both, both));
        if (options.Method == CopulaMethod.Tau) return With(equal, equal);

        double[][] lattice = [.. from i in Enumerable.Range(0, Steps) from j in Enumerable.Range(0, Steps) select new[] { (i + 0.5) / Steps, (j + 0.5) / Steps }];
        var empirical = new EmpiricalCopula(data.Ranks);
        var observed = new double[lattice.Length];
        context.For(lattice.Length, i => observed[i] = empirical.Cdf(lattice[i]));
        double Nearness(double a, double b)
        {
            var formulas = With(a, b).Build();
            return -lattice.Select((u, i) => Math.Pow(formulas.Cdf(u) - observed[i], 2)).Sum();
        }

        double BestSecond(double a) => range.Maximize(b => Nearness(a, b), equal, 1e-5);
        double first = range.Maximize(a => Nearness(a, BestSecond(a)), equal, 1e-5);
        return With(first, BestSecond(first));
    }
}
