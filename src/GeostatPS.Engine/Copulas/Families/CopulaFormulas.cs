using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Copulas;

/// <summary>The unchecked formulas of one copula. Probabilities that are passed in lie within <see cref="Inside"/>.</summary>
internal abstract class CopulaFormulas(int dimension)
{
    /// <summary>How near to 0 and 1 a formula is evaluated: about the least gap that a double keeps below 1.</summary>
    public const double Edge = 1e-15;

    public int Dimension { get; } = dimension;

    public virtual bool HasDensity => true;

    /// <summary>Kendall's tau of a copula of two variables.</summary>
    public abstract double Tau { get; }

    public static double Inside(double u) => u < Edge ? Edge : u > 1 - Edge ? 1 - Edge : u;

    public abstract double Cdf(ReadOnlySpan<double> u);

    /// <summary>The log density of as many leading variables as <paramref name="u"/> holds.</summary>
    public virtual double LogDensity(ReadOnlySpan<double> u) => throw NoDensity();

    /// <summary>The probability that the last of the leading variables in <paramref name="u"/> is at or below its value, given those before it.</summary>
    public abstract double Conditional(ReadOnlySpan<double> u);

    /// <summary>The inverse of <see cref="Conditional"/>, for the variable that follows the <paramref name="given"/> ones.</summary>
    public abstract double Quantile(ReadOnlySpan<double> given, double probability);

    /// <summary>The tail dependence of two variables in one corner of the unit square.</summary>
    public abstract double Tail(bool highFirst, bool highSecond);

    /// <summary>The copula of two of the variables, or of all of them in another order.</summary>
    public abstract CopulaFormulas Select(int[] variables);

    /// <summary>An order for the stepwise draw that starts with as many of <paramref name="first"/> as it can.</summary>
    public virtual int[] Order(int[] first) => [.. first, .. Enumerable.Range(0, Dimension).Except(first)];

    /// <summary>The formulas to use when the leading variables are set by the caller rather than drawn.</summary>
    public virtual CopulaFormulas Given(int count) => this;

    /// <summary>K(z) = P(C(U, V) ≤ z), where it has a closed form.</summary>
    public virtual double? KendallFunction(double z) => null;

    /// <summary>The CDF of two variables anywhere in the unit square, exact on its edges.</summary>
    public double PairCdf(double u, double v) => Math.Min(u, v) <= 0 || Math.Max(u, v) >= 1
        ? Math.Min(1, Math.Min(u, v))
        : Math.Min(Math.Min(u, v), Math.Max(Math.Max(0, u + v - 1), Cdf([Inside(u), Inside(v)])));

    public virtual void Sample(Random random, Span<double> u)
    {
        foreach (ref double value in u) value = random.NextDouble();
        Draw(u);
    }

    /// <summary>The stepwise draw: turns independent uniforms, after the <paramref name="given"/> values, into a point of the copula.</summary>
    public void Draw(Span<double> u, int given = 0)
    {
        for (int k = given; k < u.Length; k++) u[k] = Inside(k == 0 ? u[0] : Quantile(u[..k], Inside(u[k])));
    }

    /// <summary>Points of the copula that fill it more evenly than random ones, one array a variable.</summary>
    public double[][] EvenPoints(int count, RunContext context)
    {
        int[] order = Order([]);
        var steps = Select(order);
        var even = new EvenSequence(Dimension, count);
        double[][] columns = [.. order.Select(_ => new double[count])];
        context.ForRanges(count, 1024, (start, end) =>
        {
            var u = new double[Dimension];
            for (int i = start; i < end; i++)
            {
                even.Fill(i, u);
                steps.Draw(u);
                for (int k = 0; k < u.Length; k++) columns[order[k]][i] = u[k];
            }
        });
        return columns;
    }

    /// <summary>The CDF as the mean product of conditional probabilities along draws that stay below the point (Genz's method).</summary>
    protected double IntegratedCdf(ReadOnlySpan<double> u)
    {
        const int Count = 8192;
        double[] limits = u.ToArray();
        int[] order = Order([Array.IndexOf(limits, limits.Min())]);
        var steps = Select(order);
        var even = new EvenSequence(Dimension, Count);
        double[] shares = new double[Dimension], point = new double[Dimension];
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            even.Fill(i, shares);
            double product = limits[order[0]];
            point[0] = Inside(shares[0] * product);
            for (int k = 1; k < Dimension; k++)
            {
                point[k] = limits[order[k]];
                double below = steps.Conditional(point.AsSpan(0, k + 1));
                product *= below;
                if (k + 1 < Dimension) point[k] = Inside(steps.Quantile(point.AsSpan(0, k), Inside(shares[k] * below)));
            }

            sum += product;
        }

        return sum / Count;
    }

    private static GeostatException NoDensity() => GeostatException.Of("NoDensity",
        $"Marshall-Olkin and empirical copulas put mass on curves or points, so they have no density. Use Cdf or Conditional, or another family.");
}
