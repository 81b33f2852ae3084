using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// Fits given structures on given axes. Sills enter linearly and are solved exactly, so the simplex searches only the
/// logarithms of the ranges, the angles (in radians, shared by all structures) and any power's exponent.
/// </summary>
internal sealed class RangeSearch
{
    /// <summary>Ranges stay from the shortest lag to this many times the longest, which is as good as unbounded.</summary>
    public const double LongestRange = 10;

    /// <summary>Where the lags cannot tell, this draws nested structures to one anisotropy. It is a share of the misfit.</summary>
    private const double Likeness = 0.02;

    private readonly FitPoint[] points;
    private readonly StructureType[] types;
    private readonly FitAxes axes;
    private readonly double? sill, nugget;
    private readonly double shortest, longest, scale;
    private readonly double[] shapes, sills;
    private readonly int angles, exponent;
    private double[] best = [];

    public RangeSearch(FitPoint[] points, StructureType[] types, FitAxes axes, double? sill, double? nugget)
    {
        (this.points, this.types, this.axes, this.sill, this.nugget) = (points, types, axes, sill, nugget);
        (shortest, longest) = (Math.Log(points.Min(point => point.Distance)), Math.Log(LongestRange * points.Max(point => point.Distance)));
        scale = points.Sum(point => point.Weight * point.Gamma * point.Gamma);
        sills = new double[types.Length + (nugget is null ? 1 : 0)];
        shapes = new double[points.Length * sills.Length];
        Array.Fill(shapes, 1);
        angles = types.Length * axes.RangeCount;
        exponent = angles + axes.FreeAngles;
    }

    /// <summary>The least weighted sum of squares found, as a share of that of the semivariances themselves.</summary>
    public double Misfit { get; private set; } = double.PositiveInfinity;

    public RangeSearch Run(RunContext context)
    {
        var objective = ObjectiveFunction.Value(x =>
        {
            context.ThrowIfStopped();
            double[] trial = x.ToArray();
            double misfit = Evaluate(trial);
            if (misfit < Misfit) (Misfit, best) = (misfit, trial);
            return Math.Log(misfit + 1e-14) - 1;
        });
        void Descend(double[] start, double step)
        {
            try
            {
                NelderMeadSimplex.Minimum(objective, Vector<double>.Build.DenseOfArray(start), Vector<double>.Build.Dense(start.Length, step), 1e-6, 150 * start.Length);
            }
            catch (MaximumIterationsException)
            {
                // The best point so far is kept, and the next descent goes on from it.
            }
        }

        Descend(Start(0.25), 0.5);
        Descend(Start(0.8), 0.5);
        Descend(best, 0.3);
        Descend(best, 0.05);
        return this;
    }

    /// <summary>The best model, rounded to read well, with short structures first and without those that got no sill.</summary>
    public VariogramModel ToModel()
    {
        Evaluate(best);
        double[] shares = nugget is { } given ? [.. sills, given] : [.. sills];
        double total = shares.Sum();
        for (int i = 0; i < sills.Length; i++) shares[i] = shares[i] < 1e-4 * total ? 0 : Rounding.ToDigits(shares[i], 4);
        if (sill is { } wanted)
        {
            int largest = Array.IndexOf(sills, sills.Max());
            shares[largest] = Rounding.ToDigits(wanted - (shares.Sum() - shares[largest]), 14);
        }

        int[] kept = [.. Enumerable.Range(0, types.Length).Where(s => shares[s] > 0).OrderBy(s => Range(best, s, 0) * Range(best, s, 1))];
        var (azimuth, dip, plunge) = Angles(best);
        bool level = dip == 0 && plunge == 0, turn = level && kept.Sum(s => shares[s] * Math.Log(Range(best, s, 1) / Range(best, s, 0))) > 0;
        double Tidy(double angle) => (axes.FreeAngles > 0 ? Math.Round(angle, 1) : Math.Round(angle, 6)) + 0;
        azimuth = level ? ((azimuth + (turn ? 90 : 0)) % 180 + 180) % 180 : (azimuth % 360 + 360) % 360;
        return new(shares[^1], kept.Select(s =>
        {
            double Rounded(int axis) => Rounding.ToDigits(Range(best, s, axis), 4);
            double major = Rounded(turn ? 1 : 0), minor = Rounded(turn ? 0 : 1);
            return new VariogramStructure(types[s], shares[s], major, minor, axes.RangeOf[2] == axes.RangeOf[1] ? minor : Rounded(2),
                Tidy(azimuth), Tidy(dip), Tidy(plunge), types[s] == StructureType.Power ? Math.Round(Exponent(best), 3) : 1);
        }));
    }

    /// <summary>Ranges at a share of the longest lag along each axis, and a third of that for each structure before the last.</summary>
    private double[] Start(double share)
    {
        var frame = Frame.Rotated(axes.Azimuth, axes.Dip, axes.Plunge);
        var start = new double[exponent + (types.Contains(StructureType.Power) ? 1 : 0)];
        for (int range = 0; range < axes.RangeCount; range++)
        {
            int axis = Array.IndexOf(axes.RangeOf, range);
            double reach = points.MaxBy(point => (Math.Round(Math.Abs(frame.Apply(point.Direction)[axis]), 2), point.Distance)).Distance;
            for (int s = 0; s < types.Length; s++) start[s * axes.RangeCount + range] = Math.Max(shortest, Math.Log(share * reach / Math.Pow(3, types.Length - 1 - s)));
        }

        return start;
    }

    private double Range(double[] x, int structure, int axis) => Math.Exp(Math.Clamp(x[structure * axes.RangeCount + axes.RangeOf[axis]], shortest, longest));

    private double Exponent(double[] x) => exponent < x.Length ? 1 + 0.99 * Math.Tanh(x[exponent]) : 1;

    private (double Azimuth, double Dip, double Plunge) Angles(double[] x)
    {
        double Turn(int angle) => angle < axes.FreeAngles ? double.RadiansToDegrees(x[angles + angle]) : 0;
        return (axes.Azimuth + Turn(0), axes.Dip + Turn(1), axes.Plunge + Turn(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(double[] x)
    {
        var (azimuth, dip, plunge) = Angles(x);
        var rotation = Frame.Rotated(azimuth, dip, plunge);
        double power = Exponent(x), known = nugget ?? 0;
        int terms = sills.Length;
        for (int s = 0; s < types.Length; s++)
        {
            var frame = rotation.Scaled(Range(x, s, 0), Range(x, s, 1), Range(x, s, 2));
            for (int i = 0; i < points.Length; i++) shapes[i * terms + s] = StructureShape.Gamma(types[s], points[i].Distance * frame.Apply(points[i].Direction).Length, power);
        }

        Span<double> normal = stackalloc double[terms * terms], right = stackalloc double[terms];
        for (int i = 0; i < points.Length; i++)
        {
            for (int a = 0; a < terms; a++)
            {
                double weighted = points[i].Weight * shapes[i * terms + a];
                right[a] += weighted * (points[i].Gamma - known);
                for (int b = 0; b < terms; b++) normal[a * terms + b] += weighted * shapes[i * terms + b];
            }
        }

        SillSolver.Solve(normal, right, sill - known, sills);
        double misfit = 0;
        for (int i = 0; i < points.Length; i++)
        {
            double error = points[i].Gamma - known;
            for (int a = 0; a < terms; a++) error -= sills[a] * shapes[i * terms + a];
            misfit += points[i].Weight * error * error;
        }

        return misfit / scale * (1 + Penalty(x));
    }

    private double Penalty(double[] x)
    {
        double sum = 0;
        for (int i = 0, count = axes.RangeCount; i < angles; i++)
        {
            double beyond = x[i] - Math.Clamp(x[i], shortest, longest);
            double unlike = i < count ? 0 : x[i] - x[i / count * count] - (x[i % count] - x[0]);
            sum += beyond * beyond + Likeness * unlike * unlike;
        }

        return sum;
    }
}
