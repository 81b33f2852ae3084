using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Copulas;

/// <summary>The copula that suits some samples best, with their margins and the scores of every candidate.</summary>
[StoredModel("CopulaFit", typeof(Stored))]
[TableView("Family", "Rotation", "Tau=KendallTau:F3", "LogLik=LogLikelihood:F2", "Aic:F2", "KSquares=KSumOfSquares:G3", "Parameter=ParameterText")]
public sealed class CopulaFit : Copula
{
    private readonly Stored stored;

    internal CopulaFit(Stored stored)
        : base(stored.Candidates.FirstOrDefault()?.Copula ?? throw Damaged())
    {
        (this.stored, Data) = (stored, new(stored.Values, stored.Weights));
        if (stored.Property.Length != Dimension || Data.Dimension != Dimension || !(Margins is [] || Margins.Count(margin => margin.IsValid) == Dimension)) throw Damaged();
    }

    public string[] Property => [.. stored.Property];

    /// <summary>The samples that were fitted.</summary>
    public int Count => Data.Count;

    public CopulaMethod Method => stored.Method;

    public CopulaCriterion Criterion => stored.Criterion;

    /// <summary>Of the ranks; with the full likelihood, of the values. Null for a copula without a density.</summary>
    public double? LogLikelihood => Best.LogLikelihood;

    public double? Aic => Best.Aic;

    /// <summary>The squared gaps between the K functions of the copula and the samples, summed over 100 levels and all pairs of variables.</summary>
    public double KSumOfSquares => Best.KSumOfSquares;

    public bool AtBound => Best.AtBound;

    /// <summary>Kendall's tau-b of the samples; beyond two variables, the mean over their pairs.</summary>
    public double SampleKendallTau => Data.Taus.Average();

    /// <summary>Best first.</summary>
    public CopulaCandidate[] Candidates => [.. stored.Candidates];

    /// <summary>The parametric margins of a full likelihood; empty where the margins are the samples' histograms.</summary>
    public Margin[] Margins => [.. Best.Margins];

    internal CopulaData Data { get; }

    internal override object State => stored;

    private CopulaCandidate Best => stored.Candidates[0];

    private Histogram[] Histograms => field ??= Array.ConvertAll(Data.Values, values => new Histogram(values, Data.Weights));

    /// <summary>The probability that every property is at or below its value, in original units.</summary>
    public double JointCdf(params double[] values) => values.Length == Dimension && !values.Any(double.IsNaN)
        ? Cdf([.. values.Select((value, k) => MarginCdf(k, value))])
        : throw Require.Invalid($"JointCdf needs one number for each of {string.Join(", ", stored.Property)}.");

    internal override int[] VariablesOf(IReadOnlyList<string> names) => names.All(name => ColumnNames.Has(Property, name))
        ? [.. names.Select(name => ColumnNames.Find(Property, name))]
        : throw GeostatException.Of("CopulaMismatch",
            $"The copula was fitted to {ColumnNames.Quote(Property)}, not to {ColumnNames.Quote(names)}. Fit it to these properties, or make one with New-Copula.");

    internal double MarginCdf(int variable, double value) => Best.Margins.Count > 0 ? Best.Margins[variable].Cdf(value)
        : value >= Histograms[variable].Maximum ? 1 : Math.Min(1, Histograms[variable].Cdf(value));

    internal double MarginQuantile(int variable, double probability) =>
        Best.Margins.Count > 0 ? Best.Margins[variable].Quantile(probability) : Histograms[variable].Quantile(probability);

    /// <summary>The probability to condition on for a value: the middle of its ties, or a point between its neighbours.</summary>
    internal double ToUniform(int variable, double value)
    {
        var histogram = Histograms[variable];
        double Middle(double sample) => (histogram.Cdf(Math.BitDecrement(sample)) + histogram.Cdf(sample)) / 2;
        bool parametric = Best.Margins.Count > 0;
        if (parametric ? MarginCdf(variable, value) is not (> 0 and < 1) : !(value >= histogram.Minimum && value <= histogram.Maximum))
        {
            throw GeostatException.Of("OutsideMargin", $"The given {stored.Property[variable]} of {value} lies outside the fitted distribution, whose samples run from {histogram.Minimum} to {histogram.Maximum}. Give a value in that range.");
        }

        if (parametric) return MarginCdf(variable, value);
        int above = Histogram.CountAtOrBelow(histogram.Values, value);
        double low = histogram.Values[above - 1];
        return value == low ? Middle(low) : double.Lerp(Middle(low), Middle(histogram.Values[above]), (value - low) / (histogram.Values[above] - low));
    }

    private static GeostatException Damaged() => GeostatException.Of("InvalidCopula", $"The copula fit's properties, samples and candidates do not match. Fit it again.");

    internal sealed record Stored(string[] Property, double[][] Values, double[] Weights, CopulaMethod Method, CopulaCriterion Criterion, CopulaCandidate[] Candidates);
}
