using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Copulas;

/// <summary>Random rows from a copula.</summary>
public static class CopulaSampling
{
    private const int Block = 1024;

    /// <summary>A fit's rows are in original units and names; otherwise they are probabilities, named U1, U2 and so on.</summary>
    /// <param name="given">Values of some of the variables, by name, on which the others are conditioned.</param>
    public static Table Sample(Copula copula, int count, IReadOnlyDictionary<string, double>? given = null, int seed = RunContext.DefaultSeed, RunContext? context = null)
    {
        context ??= RunContext.Default;
        Require.Memory(8.0 * Require.AtLeast(count, 1, "-Count") * copula.Dimension, $"A sample of {count:N0} rows", "Ask for fewer.");
        var fit = copula as CopulaFit;
        string[] names = fit?.Property ?? [.. Enumerable.Range(1, copula.Dimension).Select(k => $"U{k}")];
        double?[] values = new double?[names.Length], uniforms = new double?[names.Length];
        foreach (var (name, value) in given ?? new Dictionary<string, double>())
        {
            int k = ColumnNames.Find(names, name);
            if (values[k] is not null) throw Require.Invalid($"-Given names '{names[k]}' twice.");
            (values[k], uniforms[k]) = (value, CopulaFormulas.Inside(fit?.ToUniform(k, value) ?? Require.Between(value, 0, 1, $"The given {names[k]}")));
        }

        if (!values.Contains(null)) throw Require.Invalid($"-Given sets every variable, which leaves nothing to draw. Leave out at least one.");
        int[] order = copula.Formulas.Order([.. Enumerable.Range(0, names.Length).Where(k => values[k] is not null)]);
        var draw = Drawer(copula.Formulas.Select(order), Array.ConvertAll(order, k => uniforms[k]), seed, context);
        double[][] columns = [.. names.Select(_ => new double[count])];
        context.ForRanges(count, Block, (start, end) =>
        {
            var random = new RandomStream(seed, "copula sample", start / Block);
            var u = new double[order.Length];
            for (int row = start; row < end; row++)
            {
                draw(random, u);
                for (int i = 0; i < u.Length; i++) columns[order[i]][row] = values[order[i]] ?? fit?.MarginQuantile(order[i], u[i]) ?? u[i];
            }
        }, "Sampling a copula");
        return new(names, columns);
    }

    private static Action<Random, double[]> Drawer(CopulaFormulas formulas, double?[] given, int seed, RunContext context)
    {
        int leading = Array.IndexOf(given, null), count = given.Count(value => value is not null);
        if (count == 0) return (random, u) => formulas.Sample(random, u);
        if (count > leading) return ByRejection(formulas, given, seed, context);
        var steps = formulas.Given(count);
        return (random, u) =>
        {
            for (int k = 0; k < u.Length; k++) u[k] = given[k] ?? random.NextDouble();
            steps.Draw(u, count);
        };
    }

    /// <summary>
    /// A vine cannot start with every set of variables. A draw that skips over given ones is kept in proportion to their
    /// density, against a ceiling half as high again as the greatest in a pilot run.
    /// </summary>
    private static Action<Random, double[]> ByRejection(CopulaFormulas vine, double?[] given, int seed, RunContext context)
    {
        const int PilotCount = 10_000;
        double Propose(Random random, double[] u)
        {
            context.ThrowIfStopped();
            double logWeight = 0;
            for (int k = 0; k < u.Length; k++)
            {
                u[k] = given[k] ?? random.NextDouble();
                if (given[k] is null) vine.Draw(u.AsSpan(0, k + 1), k);
                else logWeight += vine.LogDensity(u.AsSpan(0, k + 1)) - vine.LogDensity(u.AsSpan(0, k));
            }

            return logWeight;
        }

        var stream = new RandomStream(seed, "copula pilot");
        double[] pilot = [.. Enumerable.Range(0, PilotCount).Select(_ => Propose(stream, new double[given.Length]))];
        double ceiling = pilot.Max() + Math.Log(1.5);
        if (!(pilot.Average(logWeight => Math.Exp(logWeight - ceiling)) > 0.002))
        {
            throw GeostatException.Of("UnlikelyGiven", $"The given values almost never occur together under this vine, so it cannot be sampled there. Give fewer of them, or use a Gaussian or StudentT copula.");
        }

        return (random, u) =>
        {
            double logWeight;
            do logWeight = Propose(random, u);
            while (Math.Log(random.NextDouble()) > logWeight - ceiling);
        };
    }
}
