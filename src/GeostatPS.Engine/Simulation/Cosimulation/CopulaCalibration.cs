using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// A cosimulated value is a sum of many local draws, which keeps neither the rank correlation of their copula nor its tails.
/// Unconditional trials on some of the cells measure both. The draws' correlation is set to give the first, and the second is reported.
/// </summary>
internal sealed class CopulaCalibration
{
    private const int MostCells = 512, Candidates = 1 << 16, Batches = 64, Kept = 12, MostRounds = 3, TrialNeighbors = 16;
    private const double RangesAround = 1.5, CloseEnough = 0.008, LargeGap = 0.03, Tail = 0.1;

    /// <summary>Whether a corner lies at the high end of a property.</summary>
    private static readonly bool[] Ends = [false, true];

    private readonly string[] names;
    private readonly CosimulationOptions options;
    private readonly RunContext context;
    private readonly PointSet cells;

    /// <summary>Points of the copula, through the histograms.</summary>
    private readonly double[][] ideal;

    public CopulaCalibration(CosimulationModel model, SimulatedVariable[] variables, CellLayout layout, CosimulationOptions options, RunContext context)
    {
        (names, this.context) = (model.Standard.Property, context);
        this.options = new() { Cokriging = options.Cokriging, Neighbors = TrialNeighbors };
        cells = TrialCells(layout, SearchEllipsoid.For(model.Standard.Pooled));
        ideal = [.. model.Scores.Columns().Zip(variables, (scores, variable) => NormalScores.Restore(variable.Transform!, scores, context))];
    }

    /// <param name="adjusts">Without it, the model stays as it is, and only the warnings are given.</param>
    public CosimulationModel Settle(CosimulationModel model, Copula copula, bool adjusts)
    {
        var wanted = Concordance.Spearman(ideal);
        for (int round = 0; ; round++)
        {
            double[][] trial = Draw(model);
            var reached = Concordance.Spearman(trial);
            var (first, second) = Ranks.Pairs(names.Length).MaxBy(pair => Math.Abs(reached[pair.First, pair.Second] - wanted[pair.First, pair.Second]));
            double gap = Math.Abs(reached[first, second] - wanted[first, second]);
            if (adjusts && round < MostRounds && gap > CloseEnough)
            {
                model = model.With(Adjusted(model.Scores.Correlation, reached, wanted));
                continue;
            }

            if (gap > LargeGap)
            {
                string remedy = adjusts ? "Use Invoke-SgSim -Copula" : "Leave out -Neighbor";
                context.Warn($"Realizations give {names[first]} and {names[second]} a rank correlation of about {reached[first, second]:F2}, and the copula has {wanted[first, second]:F2}. {remedy}.");
            }

            if (copula.Family != CopulaFamily.Gaussian) WarnOfTails(trial, copula);
            return model;
        }
    }

    /// <summary>Cells around the middle one, about as densely as matters to a sum of draws.</summary>
    private static PointSet TrialCells(CellLayout layout, SearchEllipsoid range)
    {
        Point[] places = Array.ConvertAll(Conditioning.Spread(layout, Candidates), layout.Centre);
        Point middle = Box.Around(places).Centre;
        Point[] nearest = [.. places.Distinct().OrderBy(place => range.Frame.Apply(place - middle).Length)];
        int within = nearest.Count(place => range.Frame.Apply(place - nearest[0]).Length <= RangesAround * range.Radius);
        Point[] around = [.. nearest.Take(Math.Max(within, MostCells))];
        new RandomStream(0, "trial cells").Shuffle(around);
        return new([.. around.Take(MostCells)], 3);
    }

    /// <summary>Moves each correlation, on Fisher's scale, by what is still missing.</summary>
    private static Matrix<double> Adjusted(Matrix<double> correlation, Matrix<double> reached, Matrix<double> wanted)
    {
        static double Fisher(double r) => Math.Atanh(Math.Clamp(r, -0.999, 0.999));
        var moved = correlation.MapIndexed((i, j, r) => i == j ? 1 : Math.Tanh(Fisher(r) + Fisher(wanted[i, j]) - Fisher(reached[i, j])));
        var (values, axes) = Covariances.Decompose(moved);
        var positive = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(values, value => Math.Max(value, 1e-3)));
        return Covariances.Correlation(axes * positive * axes.Transpose());
    }

    private static double ShareInCorner(double[] first, double[] second, bool firstHigh, bool secondHigh)
    {
        static bool IsIn(double rank, bool high) => (high ? 1 - rank : rank) < Tail;
        return (double)first.Zip(second).Count(ranks => IsIn(ranks.First, firstHigh) && IsIn(ranks.Second, secondHigh)) / first.Length;
    }

    /// <summary>Some of the values of many realizations, one column for each property.</summary>
    private double[][] Draw(CosimulationModel model)
    {
        var quiet = context.Quiet;
        var drawer = new CosimulationDrawer(model, CosimulationSites.Of(null, null, cells, quiet), cells, options, 0, quiet);
        int[] slots = [.. drawer.Plan.Path.Slots.Where((_, cell) => cell % Kept == 0 || cells.CellCount < MostCells / Kept)];
        double[][] columns = Array.ConvertAll(names, _ => new double[Batches * slots.Length * Lanes.Count]);
        quiet.For(Batches, batch =>
        {
            var fields = drawer.NewFields();
            drawer.Draw(fields, 1 + batch * Lanes.Count, quiet);
            foreach (var (field, column) in fields.Zip(columns))
            {
                int next = batch * slots.Length * Lanes.Count;
                foreach (int slot in slots)
                {
                    foreach (float value in field.Line(slot)) column[next++] = value;
                }
            }
        });
        return columns;
    }

    private void WarnOfTails(double[][] trial, Copula copula)
    {
        double[][] ofTrial = Array.ConvertAll(trial, column => new Ranks(column).Uniforms);
        double[][] ofCopula = Array.ConvertAll(ideal, column => new Ranks(column).Uniforms);
        var corners =
            from pair in Ranks.Pairs(names.Length)
            from firstHigh in Ends
            from secondHigh in Ends
            let wanted = ShareInCorner(ofCopula[pair.First], ofCopula[pair.Second], firstHigh, secondHigh)
            let reached = ShareInCorner(ofTrial[pair.First], ofTrial[pair.Second], firstHigh, secondHigh)
            where wanted > 2 * Tail * Tail && reached < 0.9 * wanted
            orderby reached / wanted
            select (pair, FirstEnd: firstHigh ? "highest" : "lowest", SecondEnd: secondHigh ? "highest" : "lowest", wanted, reached);
        foreach (var ((first, second), firstEnd, secondEnd, wanted, reached) in corners.Take(1))
        {
            context.Warn($"Direct cosimulation keeps little of the tail of a {copula.Family} copula: {names[first]} is in its {firstEnd} tenth and {names[second]} in its {secondEnd} in {reached:P1} of the cells, against the copula's {wanted:P1}. For point samples, Invoke-SgSim -Copula keeps it all.");
        }
    }
}
