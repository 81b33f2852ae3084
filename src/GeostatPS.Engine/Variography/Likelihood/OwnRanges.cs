using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>Structures with common axes and ranges of their own. After the sills come the ranges' logarithms, and the free angles in radians.</summary>
internal sealed class OwnRanges : ModelForm
{
    /// <summary>How far, in logarithms, a structure's proportions are expected to be from the first one's.</summary>
    private const double Unlikeness = 1.5;

    /// <summary>For the major, minor and third axis, which of a structure's ranges it has.</summary>
    private readonly int[] rangeOf;

    private OwnRanges(SharedShape shared, int[] rangeOf, double[] point)
        : base(shared.Data, shared.Types, shared.Anisotropy, point) => this.rangeOf = rangeOf;

    private int RangeCount => rangeOf.Max() + 1;

    public static OwnRanges From(SharedShape shared)
    {
        int[] rangeOf = shared.Anisotropy switch
        {
            Anisotropy.None => [0, 0, 0],
            Anisotropy.Layered => [0, 0, 1],
            _ => shared.Data.Dimension == 3 ? [0, 1, 2] : [0, 1, 1],
        };
        double[] angles = AnglesOf(shared);
        var axes = Rotation(angles);
        double[] shape = [.. rangeOf.Distinct().Select(range => -Math.Log(shared.Shape.Apply(axes[Array.IndexOf(rangeOf, range)]).Length))];
        var ranges = shared.Sizes.SelectMany(size => shape.Select(stretch => size + stretch));
        return new(shared, rangeOf, [.. shared.Point[..(1 + shared.Types.Length)], .. ranges, .. angles]);
    }

    /// <summary>In the samples' units, rounded to read well, with short structures first.</summary>
    /// <param name="sill">If one was given, the sills add up to exactly that.</param>
    public VariogramModel ToModel(double? sill, double? nugget)
    {
        var model = Model;
        double noise = nugget ?? Rounding.ToDigits(model.Nugget * Data.Variance, 3);
        double[] sills = Array.ConvertAll(model.Structures, structure => Rounding.ToDigits(structure.Sill * Data.Variance, 3));
        if (sill is { } wanted)
        {
            int largest = Array.IndexOf(sills, sills.Max());
            sills[largest] = Rounding.ToDigits(wanted - noise - (sills.Sum() - sills[largest]), 14);
        }

        double[] degrees = [.. AnglesAt(Point).Concat([0, 0, 0]).Take(3).Select(angle => Math.Round(double.RadiansToDegrees(angle), 2) + 0)];
        double period = Anisotropy == Anisotropy.Tilted ? 360 : 180;
        double azimuth = Math.Round((degrees[0] % period + period) % period, 1);
        VariogramStructure Structure(int s)
        {
            double Rounded(int axis) => Rounding.ToDigits(Range(Point, s, axis) * Data.Extent, 3);
            return new(Types[s], sills[s], Rounded(0), Rounded(1), Rounded(2), azimuth, degrees[1], degrees[2]);
        }

        return new(noise, Enumerable.Range(0, sills.Length).Select(Structure).OrderBy(one => one.MajorRange * one.MinorRange * one.VerticalRange));
    }

    protected override Frame[] Frames(double[] parameters)
    {
        var axes = Rotation(AnglesAt(parameters));
        return [.. Types.Select((_, s) => axes.Scaled(Range(parameters, s, 0), Range(parameters, s, 1), Range(parameters, s, 2)))];
    }

    protected override double[][] LogRanges(double[] parameters) =>
        [.. Types.Select((_, s) => Array.ConvertAll(rangeOf, range => parameters[SillCount + s * RangeCount + range]))];

    protected override IEnumerable<double> OwnDoubts(double[][] logRanges) =>
        from axes in logRanges.Skip(1)
        from axis in Enumerable.Range(1, 2)
        select (axes[axis] - axes[0] - (logRanges[0][axis] - logRanges[0][0])) / Unlikeness;

    private static Frame Rotation(double[] angles)
    {
        double Degrees(int angle) => angle < angles.Length ? double.RadiansToDegrees(angles[angle]) : 0;
        return Frame.Rotated(Degrees(0), Degrees(1), Degrees(2));
    }

    /// <summary>The longest axis is the major one. Level axes keep the vertical as their third.</summary>
    private static double[] AnglesOf(SharedShape shared)
    {
        if (shared.Anisotropy < Anisotropy.Level) return [];
        var (axes, logRanges) = shared.Ellipsoid;
        Point Direction(int axis) => new(axes[0, axis], axes[1, axis], axes[2, axis]);
        Point[] longestFirst = [.. Enumerable.Range(0, 3).OrderByDescending(axis => logRanges[axis]).Select(Direction)];
        if (shared.Anisotropy == Anisotropy.Level) return [double.DegreesToRadians(Frame.Bearing(longestFirst.First(axis => Math.Abs(axis.Z) < 0.6)).Azimuth)];
        var (azimuth, dip, plunge) = Frame.Angles(longestFirst[0], longestFirst[1]);
        return [.. new[] { azimuth, dip, plunge }.Select(double.DegreesToRadians)];
    }

    private double[] AnglesAt(double[] parameters) => parameters[(SillCount + Types.Length * RangeCount)..];

    private double Range(double[] parameters, int structure, int axis) => Math.Exp(parameters[SillCount + structure * RangeCount + rangeOf[axis]]);
}
