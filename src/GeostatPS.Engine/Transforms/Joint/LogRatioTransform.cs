using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Transforms;

/// <summary>From the parts of a composition to log-ratios, and from any log-ratios back to parts that keep within the total.</summary>
[StoredModel("LogRatio", typeof(Stored))]
[TableView("Property", "Method", "Total", "HasFiller", "ZeroValue")]
public sealed class LogRatioTransform : JointTransform
{
    private readonly Stored stored;

    /// <summary>The logarithms of the parts, as a row, times this are the log-ratios.</summary>
    private readonly Matrix<double> contrasts;

    internal LogRatioTransform(Stored stored)
        : base(stored.Properties, stored.Properties.SkipLast(stored.HasFiller ? 0 : 1).Select(name => name.Trim() + "_LR"))
    {
        this.stored = stored;
        int ratios = Output.Length;
        RequireWhole(ratios > 0 && stored.Zeros.Length == ratios + 1 && stored.Zeros.All(zero => zero.StandIn > 0 && zero.Below is >= 0 and < 1) && Total > 0 && double.IsFinite(Total));
        contrasts = Matrix<double>.Build.Dense(ratios + 1, ratios, (part, ratio) =>
        {
            if (Method == LogRatioMethod.Additive) return part == ratio ? 1 : part == ratios ? -1 : 0;
            double later = ratios - ratio;
            return Math.Sqrt(later / (later + 1)) * (part == ratio ? 1 : part > ratio ? -1 / later : 0);
        });
    }

    public double Total => stored.Total;

    public LogRatioMethod Method => stored.Method;

    /// <summary>Whether what the properties leave of the total is one more part.</summary>
    public bool HasFiller => stored.HasFiller;

    /// <summary>What stands in for a zero in each property, and last in the filler.</summary>
    public double[] ZeroValue => Array.ConvertAll(stored.Zeros, zero => zero.StandIn);

    internal override object State => stored;

    private protected override double[][] Forward(IReadOnlyList<double[]> columns, RunContext context) =>
        CompleteRows.Convert(columns, Property, context, Transform);

    private protected override double[][] Backward(IReadOnlyList<double[]> columns, RunContext context) =>
        CompleteRows.Convert(columns, Output, context, Undo);

    private double[][] Transform(double[][] columns, RunContext context)
    {
        string[] names = Property;
        Compositions.Check(columns, names, Total, HasFiller, _ => "A row");
        int rounded = HasFiller ? 0 : Compositions.Sums(columns).Count(sum => Math.Abs(sum - Total) > Compositions.Exact * Total);
        if (rounded > 0) context.Warn($"In {rounded:N0} rows {ColumnNames.Quote(names)} miss the total of {Total} by rounding. They come back scaled to it.");

        double[][] parts = HasFiller ? Compositions.WithFiller(columns, Total) : columns;
        double[][] logarithms = [.. parts.Zip(stored.Zeros, (part, zero) => Array.ConvertAll(part, value => Math.Log(value > 0 ? value : zero.StandIn)))];
        for (int i = 0; i < parts.Length; i++)
        {
            int zeros = parts[i].AsSpan().Count(0.0);
            var (standIn, below) = stored.Zeros[i];
            FormattableString back = $"; on the way back, less than {below * Total:G4} becomes zero";
            if (zeros > 0) context.Warn($"{zeros:N0} zeros in {Compositions.Label(names, i)} count as {standIn:G4}{(below > 0 ? FormattableString.Invariant(back) : "")}.");
        }

        return Vectors.FromColumns(logarithms).Times(contrasts).ToColumns();
    }

    private double[][] Undo(double[][] columns, RunContext context)
    {
        var inverse = contrasts.PseudoInverse();
        return Vectors.InBatches(columns, Property.Length, context, ratios =>
        {
            var rows = ratios.Times(inverse);
            for (int row = 0; row < rows.Count; row++) Close(rows[row]);
            return rows;
        });
    }

    /// <summary>Turns logarithms into parts that add up to the total, and not above it even in the last digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Close(Span<double> row)
    {
        double greatest = double.NegativeInfinity, sum = 0, kept = 0;
        foreach (double logarithm in row) greatest = Math.Max(greatest, logarithm);
        foreach (ref double part in row) sum += part = Math.Exp(part - greatest);
        for (int i = 0; i < row.Length; i++) kept += row[i] = row[i] < 1 && row[i] < stored.Zeros[i].Below * sum ? 0 : row[i];
        double scale = Total / kept * (1 - row.Length * 4.5e-16);
        foreach (ref double part in row) part *= scale;
    }

    /// <param name="Below">The share of the total under which a part comes back as zero; 0 for a part that had no zeros.</param>
    internal readonly record struct Zero(double StandIn, double Below);

    internal sealed record Stored(string[] Properties, double Total, LogRatioMethod Method, bool HasFiller, Zero[] Zeros);
}
