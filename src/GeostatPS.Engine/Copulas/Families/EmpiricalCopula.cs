using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Copulas;

/// <summary>
/// Deheuvels' copula, with each sample spread evenly over the box of its ranks so that the margins are exactly uniform.
/// One exact rank would pick out one sample, so conditioning is on classes of ranks.
/// </summary>
/// <param name="classCount">Default: the square root of the number of samples.</param>
internal sealed class EmpiricalCopula(Ranks[] columns, int? classCount = null) : CopulaFormulas(columns.Length)
{
    private readonly double[] weights = columns[0].Weights;

    public override bool HasDensity => false;

    public override double Tau => Concordance.Tau(columns[0], columns[1]);

    private Cell Root => field ??= new(this, 0, [.. Enumerable.Range(0, weights.Length)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Cdf(ReadOnlySpan<double> u)
    {
        Span<(int Level, double Share)> limits = stackalloc (int, double)[u.Length];
        for (int k = 0; k < u.Length; k++) limits[k] = columns[k].Locate(u[k]);
        double sum = 0;
        foreach (int sample in columns[0].Order)
        {
            if (columns[0].Level[sample] > limits[0].Level) break;
            double inside = weights[sample];
            for (int k = 0; k < u.Length; k++)
            {
                int level = columns[k].Level[sample];
                inside *= level < limits[k].Level ? 1 : level == limits[k].Level ? limits[k].Share : 0;
            }

            sum += inside;
        }

        return sum / weights.Length;
    }

    public override double Conditional(ReadOnlySpan<double> u) => Find(u[..^1]).Cdf(u[^1]);

    public override double Quantile(ReadOnlySpan<double> given, double probability) => Find(given).Quantile(probability);

    /// <summary>An estimate, from the corner whose side holds the square root of the number of samples.</summary>
    public override double Tail(bool highFirst, bool highSecond)
    {
        double side = 1 / Math.Sqrt(weights.Length);
        return (highFirst || highSecond ? new RotatedCopula(this, highFirst, highSecond) : (CopulaFormulas)this).Cdf([side, side]) / side;
    }

    public override CopulaFormulas Select(int[] variables) => new EmpiricalCopula(Array.ConvertAll(variables, k => columns[k]));

    public override CopulaFormulas Given(int count) => new EmpiricalCopula(columns, (int)Math.Round(Math.Pow(weights.Length, 1.0 / (count + 1))));

    private Ranks Column(int variable) => columns[variable];

    private int ClassOf(int variable, int level) => (int)(columns[variable].Middle(level) * (classCount ?? Math.Round(Math.Sqrt(weights.Length))));

    private Cell Find(ReadOnlySpan<double> given)
    {
        var cell = Root;
        for (int k = 0; k < given.Length; k++)
        {
            cell = cell.Children.GetValueOrDefault(ClassOf(k, columns[k].Locate(given[k]).Level)) ?? throw GeostatException.Of("NoSimilarSample",
                $"The empirical copula has no sample near the given values. Give fewer of them, or fit a parametric family.");
        }

        return cell;
    }

    /// <summary>The samples that share their classes on the earlier variables, and their distribution on the next.</summary>
    private sealed class Cell
    {
        private readonly Ranks ranks;
        private readonly int[] levels;
        private readonly double[] before;

        public Cell(EmpiricalCopula owner, int variable, int[] members)
        {
            ranks = owner.Column(variable);
            var groups = members.GroupBy(sample => ranks.Level[sample]).OrderBy(group => group.Key).ToArray();
            double total = members.Sum(sample => ranks.Weights[sample]), running = 0;
            levels = Array.ConvertAll(groups, group => group.Key);
            before = [0, .. groups.Select(group => (running += group.Sum(sample => ranks.Weights[sample])) / total)];
            Children = variable + 1 == owner.Dimension ? [] : members.GroupBy(sample => owner.ClassOf(variable, ranks.Level[sample]))
                .ToDictionary(group => group.Key, group => new Cell(owner, variable + 1, [.. group]));
        }

        public Dictionary<int, Cell> Children { get; }

        public double Cdf(double u)
        {
            var (level, share) = ranks.Locate(u);
            int at = Array.BinarySearch(levels, level);
            return at < 0 ? before[~at] : double.Lerp(before[at], before[at + 1], share);
        }

        public double Quantile(double probability)
        {
            int at = Math.Min(Histogram.CountAtOrBelow(before, probability), levels.Length) - 1;
            double low = ranks.Bounds[levels[at]], high = ranks.Bounds[levels[at] + 1];

            // Short of the upper bound, which belongs to the next level and perhaps to an empty class.
            return Math.Max(low, Math.Min(Math.BitDecrement(high), low + (high - low) * (probability - before[at]) / (before[at + 1] - before[at])));
        }
    }
}
