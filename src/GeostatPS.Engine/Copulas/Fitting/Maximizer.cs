using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Copulas;

/// <summary>Maximisers that return their best point. Math.NET's throw at a bound or on a flat top, where copula fits often end.</summary>
internal static class Maximizer
{
    /// <summary>Brent's method: parabolas through the three best points, and golden sections where they misbehave. A maximum at a bound is that bound exactly.</summary>
    public static double OnInterval(Func<double, double> f, double low, double high, double start, double tolerance = 1e-6)
    {
        const double Golden = 0.3819660112501051;
        double a = low, b = high, x = Math.Clamp(start, low, high), w = x, v = x, fx = f(x), fw = fx, fv = fx, step = 0, earlier = 0;
        for (int round = 0; round < 200 && Math.Max(x - a, b - x) > 2 * tolerance; round++)
        {
            double r = (x - w) * (fx - fv), q = (x - v) * (fx - fw), vertex = ((x - w) * r - (x - v) * q) / (2 * (q - r));
            double longer = x < (a + b) / 2 ? b - x : a - x;
            if (Math.Abs(vertex) < Math.Abs(earlier) / 2 && x + vertex > a && x + vertex < b)
            {
                (earlier, step) = (step, Math.Min(x + vertex - a, b - x - vertex) < 2 * tolerance ? Math.CopySign(tolerance, longer) : vertex);
            }
            else
            {
                // The start is usually close, so the first steps are short.
                (earlier, step) = (longer, Math.CopySign(Math.Min(Golden * Math.Abs(longer), 0.05 * (1 << Math.Min(round, 20))), longer));
            }

            double u = x + (Math.Abs(step) < tolerance ? Math.CopySign(tolerance, step) : step), fu = f(u);
            if (fu > fx)
            {
                (a, b) = u < x ? (a, x) : (x, b);
                (v, fv, w, fw, x, fx) = (w, fw, x, fx, u, fu);
                continue;
            }

            (a, b) = u < x ? (u, b) : (a, u);
            if (fu >= fw || w == x) (v, fv, w, fw) = (w, fw, u, fu);
            else if (fu >= fv || v == x || v == w) (v, fv) = (u, fu);
        }

        return x - low < 10 * tolerance ? low : high - x < 10 * tolerance ? high : x;
    }

    /// <summary>BFGS with central differences, for a function whose arguments and value are of order 1.</summary>
    public static (double[] Point, bool Converged) From(Func<double[], double> f, double[] start)
    {
        var x = Vector<double>.Build.DenseOfArray(start);
        Vector<double> Slope() => x.MapIndexed((i, _) => (f(Shifted(x, i, 1e-5)) - f(Shifted(x, i, -1e-5))) / 2e-5, Zeros.Include);
        var inverse = Matrix<double>.Build.DenseIdentity(x.Count);
        var slope = Slope();
        double value = f(start);
        for (int round = 0; round < 300 && slope.InfinityNorm() > 1e-6; round++)
        {
            var step = inverse * slope;
            step /= Math.Max(1, step.InfinityNorm());
            double next;
            while (!((next = f([.. x + step])) > value + 1e-4 * (slope * step)))
            {
                step /= 3;
                if (!(step.InfinityNorm() > 1e-10)) return ([.. x], slope.InfinityNorm() < 1e-3);
            }

            (x, value) = (x + step, next);
            var before = slope;
            var change = before - (slope = Slope());
            if (step * change is var curvature and > 1e-18)
            {
                var turn = Matrix<double>.Build.DenseIdentity(x.Count) - step.OuterProduct(change) / curvature;
                inverse = turn * inverse * turn.Transpose() + step.OuterProduct(step) / curvature;
            }
        }

        return ([.. x], slope.InfinityNorm() < 1e-3);
    }

    private static double[] Shifted(Vector<double> x, int index, double by)
    {
        double[] shifted = [.. x];
        shifted[index] += by;
        return shifted;
    }
}
