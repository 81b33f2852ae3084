using System.Collections;
using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;

namespace GeostatPS.Commands.Copulas;

/// <summary>Makes a copula from its family and parameters.</summary>
/// <remarks>
/// <para>Gaussian takes one correlation, or one for each pair in the order 1-2, 1-3, ..., 2-3, ... StudentT takes the same,
/// then its degrees of freedom. Clayton (above 0; joint lows), Gumbel (1 or more; joint highs) and Frank (not 0) take one
/// parameter. MarshallOlkin takes a and b of min(u^(1-a) v, u v^(1-b)). A Vine takes -Pair. An Empirical copula comes from New-CopulaFit.</para>
/// <para>The result has KendallTau, LowerTailDependence and UpperTailDependence, and the methods Cdf, Density, Conditional
/// and ConditionalQuantile, which take probabilities.</para>
/// </remarks>
/// <example>
/// <code>(New-Copula Clayton 2).Cdf(0.3, 0.6)</code>
/// Gives the chance that the first variable is in its lowest 30% and the second in its lowest 60%.
/// </example>
/// <example>
/// <code>
/// New-Copula Vine -Pair @{
///     '1,2'   = New-Copula Clayton 2
///     '2,3'   = New-Copula Gumbel 1.5 -Rotation 90
///     '1,3|2' = New-Copula Gaussian 0.2
/// }
/// </code>
/// Joins three variables, with its own shape for each pair.
/// </example>
[Cmdlet(VerbsCommon.New, "Copula")]
[OutputType(typeof(Copula))]
public sealed class NewCopulaCommand : GeostatCommand
{
    /// <summary>The family.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public CopulaFamily Family { get; set; }

    /// <summary>The family's parameters.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNull]
    public double[] Parameter { get; set; } = [];

    /// <summary>For two variables: 90 reverses the first and 270 the second, which makes the dependence negative; 180 reverses both.</summary>
    [Parameter]
    public int Rotation { get; set; }

    /// <summary>The number of variables; default 2, or what the number of correlations implies.</summary>
    [Parameter]
    public int? Dimension { get; set; }

    /// <summary>The copulas of a vine, by edge: '1,2' joins variables 1 and 2, and '1,3|2' joins 1 and 3 given 2.</summary>
    [Parameter]
    public IDictionary? Pair { get; set; }

    private protected override void Finish()
    {
        if (Family != CopulaFamily.Vine) RefuseWith($"with -Family {Family}", nameof(Pair));
        if (Pair is not null) RefuseWith("with -Pair", nameof(Parameter), nameof(Rotation), nameof(Dimension));
        WriteObject(Pair is null
            ? new Copula(Family, Parameter, Rotation, Dimension)
            : new Copula([.. Pair.Keys.Cast<object>().Select(ReadPair).OrderBy(pair => pair.Given.Count).ThenBy(pair => (pair.First, pair.Second))]));
    }

    private VinePair ReadPair(object edge) => ModelInputAttribute.Convert(Pair![edge], SessionState) is [Copula copula]
        ? VinePair.Parse($"{edge}", copula)
        : throw GeostatException.Of("InvalidVine", $"Pair '{edge}' is not a copula. Make one with New-Copula.");
}
