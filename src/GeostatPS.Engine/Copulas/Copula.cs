using System.Globalization;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>How variables depend on each other, apart from their histograms: a joint distribution with uniform margins.</summary>
[StoredModel("Copula", typeof(CopulaDefinition))]
[TableView("Family", "Dimension", "Rotation", "Tau=KendallTau:F4", "LowerTail=LowerTailDependence:F4", "UpperTail=UpperTailDependence:F4", "Parameter=ParameterText")]
public class Copula : Model
{
    /// <summary>The most variables that a copula can join.</summary>
    public const int MaxDimension = 30;

    /// <param name="parameter">For the Gaussian and Student t, one correlation or one for each pair (1-2, 1-3, ..., 2-3, ...); the degrees of freedom come last.</param>
    /// <param name="rotation">90 reverses the first variable, 270 the second, and 180 both.</param>
    /// <param name="dimension">Default: what the number of correlations implies, or 2.</param>
    public Copula(CopulaFamily family, IReadOnlyList<double> parameter, int rotation = 0, int? dimension = null)
        : this(new CopulaDefinition(family, [.. parameter], dimension ?? ImpliedDimension(family, parameter.Count), rotation))
    {
    }

    /// <summary>A regular vine.</summary>
    public Copula(IReadOnlyList<VinePair> pairs)
        : this(new CopulaDefinition(CopulaFamily.Vine, [], pairs.Select(pair => Math.Max(pair.First, pair.Second)).DefaultIfEmpty(2).Max(), Pairs: [.. pairs]))
    {
    }

    internal Copula(CopulaDefinition definition) => (Definition, Formulas) = (definition, definition.Build());

    private protected Copula(Copula other) => (Definition, Formulas) = (other.Definition, other.Formulas);

    public CopulaFamily Family => Definition.Family;

    public double[] Parameter => [.. Definition.Parameter];

    /// <summary>The parameters to five digits, or a vine's pairs.</summary>
    public string ParameterText => Definition.Pairs is { } pairs
        ? string.Join("; ", pairs.AsEnumerable())
        : string.Join(", ", Definition.Parameter.Select(value => value.ToString("G5", CultureInfo.InvariantCulture)));

    public int Rotation => Definition.Rotation;

    public int Dimension => Definition.Dimension;

    /// <summary>The edges of a vine; empty for other families.</summary>
    public VinePair[] Pairs => [.. Definition.Pairs ?? []];

    /// <summary>The variables, from 1, in the order of the stepwise draw. Only a vine's can differ from 1, 2, 3, ...</summary>
    public int[] Order => [.. Formulas.Order([]).Select(variable => variable + 1)];

    /// <summary>Beyond two variables, the mean over their pairs; see <see cref="GetKendallTau"/>.</summary>
    public double KendallTau => OverPairs(pair => pair.Tau);

    /// <summary>The chance that one variable is extremely low when the other is. Beyond two variables, the mean over their pairs.</summary>
    public double LowerTailDependence => OverPairs(pair => pair.Tail(false, false));

    public double UpperTailDependence => OverPairs(pair => pair.Tail(true, true));

    public bool HasDensity => Formulas.HasDensity;

    internal CopulaDefinition Definition { get; }

    internal CopulaFormulas Formulas { get; }

    internal override object State => Definition;

    private CopulaFormulas Steps => field ??= Formulas.Select(Formulas.Order([]));

    /// <summary>The probability that every variable is at or below its entry in <paramref name="u"/>.</summary>
    public double Cdf(params double[] u)
    {
        double[] inside = Checked(u, Dimension, Dimension);
        int[] bounded = [.. Enumerable.Range(0, Dimension).Where(k => u[k] < 1)];
        double most = u.Min(), least = Math.Min(most, Math.Max(0, u.Sum() - (Dimension - 1)));
        if (most == 0 || bounded.Length < 2) return most;
        return Math.Clamp(bounded is [int i, int j] && Dimension > 2 ? Formulas.Select(bounded).Cdf([inside[i], inside[j]]) : Formulas.Cdf(inside), least, most);
    }

    public double Density(params double[] u) => Math.Exp(LogDensity(u));

    public double LogDensity(params double[] u) => Formulas.LogDensity(Checked(u, Dimension, Dimension));

    /// <summary>The probability that a variable is at or below the last entry, given that those before it in <see cref="Order"/> equal the others.</summary>
    public double Conditional(params double[] u)
    {
        double[] inside = Checked(u, 2, Dimension);
        return u[^1] is 0 or 1 ? u[^1] : Math.Clamp(Steps.Conditional(inside), 0, 1);
    }

    /// <summary>The inverse of <see cref="Conditional"/>: a quantile of the variable that follows the given ones.</summary>
    public double ConditionalQuantile(double[] given, double probability)
    {
        double[] inside = Checked(given, 1, Dimension - 1);
        return Require.Between(probability, 0, 1, "A probability") is 0 or 1 ? probability : Math.Clamp(Steps.Quantile(inside, CopulaFormulas.Inside(probability)), 0, 1);
    }

    /// <summary>Kendall's tau between two variables, numbered from 1.</summary>
    public double GetKendallTau(int first, int second) => Pair(first, second).Tau;

    /// <summary>The tail dependence of two variables, numbered from 1, in the corner where each is high or low.</summary>
    public double GetTailDependence(int first, int second, bool firstHigh, bool secondHigh) => Pair(first, second).Tail(firstHigh, secondHigh);

    public override string ToString() => Family + (ParameterText == "" ? "" : $"({ParameterText})") + (Rotation == 0 ? "" : $" rotated {Rotation}");

    /// <summary>The variable for each of some properties: by position, and in a fit by name.</summary>
    internal virtual int[] VariablesOf(IReadOnlyList<string> names) => Dimension == names.Count
        ? [.. Enumerable.Range(0, names.Count)]
        : throw GeostatException.Of("CopulaMismatch", $"The copula joins {Dimension} variables, and there are {names.Count} properties. Give New-Copula -Dimension {names.Count}.");

    private static int ImpliedDimension(CopulaFamily family, int count) => family is CopulaFamily.Gaussian or CopulaFamily.StudentT
        ? Math.Max(2, (int)Math.Round(0.5 + Math.Sqrt(0.25 + 2 * Math.Max(0, family == CopulaFamily.StudentT ? count - 1 : count))))
        : 2;

    private static double[] Checked(double[] u, int least, int most) => u.Length >= least && u.Length <= most
        ? Array.ConvertAll(u, value => CopulaFormulas.Inside(Require.Between(value, 0, 1, "A probability")))
        : throw Require.Invalid($"This copula needs {(least == most ? $"{most}" : $"{least} to {most}")} probabilities here, not {u.Length}.");

    private CopulaFormulas Pair(int first, int second) => first != second && Math.Min(first, second) >= 1 && Math.Max(first, second) <= Dimension
        ? Formulas.Select([first - 1, second - 1])
        : throw Require.Invalid($"Name two different variables from 1 to {Dimension}, not {first} and {second}.");

    private double OverPairs(Func<CopulaFormulas, double> measure) => Ranks.Pairs(Dimension).Average(pair => measure(Formulas.Select([pair.First, pair.Second])));
}
