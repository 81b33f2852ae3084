using GeostatPS.Engine.Core;
using static GeostatPS.Engine.Variography.VariogramMeasure;

namespace GeostatPS.Engine.Variography;

/// <summary>One measure of one property, or of two, with the values made ready to be summed.</summary>
internal sealed class VariogramSeries
{
    private readonly VariogramLag template;
    private readonly double firstShift, secondShift;

    private VariogramSeries(VariogramMeasure measure, string firstName, double[] first, string secondName, double[] second)
    {
        // Products lose their digits unless the values are centred.
        (firstShift, secondShift) = IsProduct(measure) ? (Mean(first), Mean(second)) : (0, 0);
        First = firstShift == 0 ? first : Array.ConvertAll(first, value => value - firstShift);
        Second = first == second ? First : secondShift == 0 ? second : Array.ConvertAll(second, value => value - secondShift);
        template = new() { Measure = measure, Property = firstName, SecondProperty = secondName, Variance = CovarianceOf(first, second) };
    }

    public VariogramMeasure Measure => template.Measure;

    public string Label => template.Label;

    public double[] First { get; }

    public double[] Second { get; }

    public static bool IsProduct(VariogramMeasure measure) => measure is Covariance or Correlogram;

    /// <summary>The direct series of each property, then the cross series of each two for the measures that have them.</summary>
    public static VariogramSeries[] All(IReadOnlyList<VariogramMeasure> measures, IReadOnlyList<string> names, IReadOnlyList<double[]> values, RunContext context)
    {
        if (names.Count == 1 && measures.Contains(Cross)) throw Require.Invalid($"-Measure Cross needs two or more properties, such as -Property Cu, Ni.");
        List<VariogramSeries> series = [];
        foreach (var measure in measures.SelectMany(measure => measure == Semivariogram ? [Semivariogram, Cross] : new[] { measure }).Distinct())
        {
            for (int i = 0; i < names.Count && measure != Cross; i++)
            {
                double[] ready = Prepare(measure, names[i], values[i], context);
                series.Add(new(measure, names[i], ready, names[i], ready));
            }

            for (int i = 0; i < names.Count && (measure == Cross || IsProduct(measure)); i++)
            {
                for (int j = i + 1; j < names.Count; j++) series.Add(new(measure, names[i], values[i], names[j], values[j]));
            }
        }

        return [.. series];
    }

    /// <summary>The lag; null when it has no pairs, or when the measure would divide by zero.</summary>
    public VariogramLag? ToLag(in LagSums sums, LagDirection direction, int lag)
    {
        if (sums.Count == 0) return null;
        double tail = sums.TailMean, head = sums.HeadMean, middle = (tail + head) / 2;
        double value = Measure switch
        {
            Covariance => sums.Term - tail * head,
            Correlogram => (sums.Term - tail * head) / sums.Spread,
            GeneralRelative => sums.Term / (middle * middle),
            _ => sums.Term / 2,
        };
        if (direction.IsSymmetric && !template.IsCross) tail = head = middle;
        return !double.IsFinite(value) ? null : template with
        {
            Azimuth = direction.Azimuth,
            Dip = direction.Dip,
            Lag = lag,
            Distance = sums.Distance,
            Value = value,
            Pairs = (long)Math.Ceiling(direction.IsSymmetric && IsProduct(Measure) ? sums.Count / 2 : sums.Count),
            TailMean = tail + firstShift,
            HeadMean = head + secondShift,
        };
    }

    private static double[] Prepare(VariogramMeasure measure, string name, double[] values, RunContext context)
    {
        if (measure is GeneralRelative or PairwiseRelative or Logarithmic && values.Any(value => value < 0))
        {
            throw GeostatException.Of("NegativeValues", $"-Measure {measure} is for values of zero or more, and '{name}' has negative ones. Use another measure, or declare a code with -MissingValue.");
        }

        if (measure != Logarithmic) return values;
        int zeros = values.Count(value => value == 0);
        if (zeros > 0) context.Warn($"Left out {zeros:N0} values of '{name}' that are zero, and so have no logarithm.");
        return Array.ConvertAll(values, value => value > 0 ? Math.Log(value) : double.NaN);
    }

    private static double Mean(double[] values) => values.Where(double.IsFinite).DefaultIfEmpty().Average();

    private static double? CovarianceOf(double[] first, double[] second)
    {
        double count = 0, firstMean = 0, secondMean = 0, sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            if (double.IsNaN(first[i] + second[i])) continue;
            double step = first[i] - firstMean;
            firstMean += step / ++count;
            secondMean += (second[i] - secondMean) / count;
            sum += step * (second[i] - secondMean);
        }

        return count > 0 ? sum / count : null;
    }
}
