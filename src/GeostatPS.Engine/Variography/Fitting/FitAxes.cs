using GeostatPS.Engine.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>As much of an ellipsoid as the measured directions can tell.</summary>
/// <param name="RangeOf">For the major, minor and vertical axis, which of the fitted ranges it has.</param>
/// <param name="FreeAngles">How many of the azimuth, dip and plunge are fitted; the others stay as given.</param>
internal sealed record FitAxes(int[] RangeOf, int FreeAngles = 0, double Azimuth = 0, double Dip = 0, double Plunge = 0)
{
    /// <summary>The cosine within which two directions count as perpendicular: about 3 degrees.</summary>
    private const double Square = 0.05;

    /// <summary>What the directions leave open; null if nothing worth a warning.</summary>
    public string? Unsettled { get; init; }

    public int RangeCount => RangeOf.Max() + 1;

    /// <summary>The same range at every azimuth.</summary>
    public static FitAxes Round(FitPoint[] points) =>
        new(points.Any(point => point.Dip is not (null or 0)) && points.Select(point => Math.Abs(point.Dip ?? 0)).Distinct().Count() > 1 ? [0, 0, 1] : [0, 0, 0]);

    /// <summary>The axes to start a fit from; the best result wins.</summary>
    public static FitAxes[] Candidates(FitPoint[] points)
    {
        List<FitPoint> aimed = [];
        foreach (var point in points.Where(point => point.Azimuth is not null || point.Dip is 90 or -90))
        {
            if (!aimed.Any(other => Math.Abs(other.Direction.Dot(point.Direction)) > 1 - 1e-9)) aimed.Add(point);
        }

        FitPoint[] sideways = [.. aimed.Where(point => point.Dip is not (90 or -90))];
        if (sideways.Any(point => point.Dip != 0))
        {
            if (FixEllipsoid(aimed)) return [.. sideways.Take(8).Select(point => new FitAxes([0, 1, 2], 3, point.Azimuth!.Value, point.Dip!.Value))];
            if (aimed.Count > 1) return AlongSome(aimed);
        }

        var round = Round(points);
        double[] azimuths = [.. sideways.Select(point => (point.Azimuth!.Value % 180 + 180) % 180).Distinct()];
        int[] ranges = [0, 1, round.RangeCount];
        return azimuths.Length switch
        {
            < 2 => [round],
            2 => [.. azimuths.Take(Math.Abs(double.CosPi((azimuths[0] - azimuths[1]) / 180)) < Square ? 1 : 2).Select(azimuth => new FitAxes(ranges, 0, azimuth))],
            _ => [new(ranges, 1, azimuths[0]), new(ranges, 1, azimuths[0] + 45)],
        };
    }

    /// <summary>An ellipsoid has six unknowns, the entries of a symmetric matrix.</summary>
    private static bool FixEllipsoid(List<FitPoint> aimed) => aimed.Count >= 6 && Matrix<double>.Build
        .DenseOfRowArrays(aimed.Select(point => point.Direction).Select(u => new[] { u.X * u.X, u.Y * u.Y, u.Z * u.Z, u.X * u.Y, u.X * u.Z, u.Y * u.Z }))
        .Svd(computeVectors: false).S[5] > 0.05;

    /// <summary>With too few directions for an ellipsoid, its axes are sought among and near them.</summary>
    private static FitAxes[] AlongSome(List<FitPoint> aimed)
    {
        static double Cosine(FitPoint a, FitPoint b) => Math.Abs(a.Direction.Dot(b.Direction));
        Matrix<double> Directions() => Matrix<double>.Build.Dense(aimed.Count, 3, (i, axis) => aimed[i].Direction[axis]);
        bool fillsSpace = aimed.Count > 2 && Directions().Svd(computeVectors: false).S[2] > 0.2;
        bool areSquare = aimed.All(a => aimed.All(b => a == b || Cosine(a, b) < Square));
        string? unsettled = !fillsSpace ? "The directions all lie in one plane, so the range across it is taken to be the minor one."
            : !areSquare ? $"{aimed.Count} directions fix the ranges along them, but not the axes, so the model may be wrong in between."
            : null;
        FitAxes From(FitPoint major) => Along(major, aimed.MinBy(other => Math.Max(Cosine(major, other), Square)), fillsSpace) with { Unsettled = unsettled };
        if (areSquare) return [From(aimed[0])];

        FitAxes[] fixedAxes = [.. aimed.Take(5).Select(From)];
        return aimed.Count < 3 ? fixedAxes : [.. fixedAxes, .. fixedAxes.Select(axes => axes with { FreeAngles = 3 })];
    }

    /// <summary>The major axis along one direction, and the minor in its plane with another.</summary>
    private static FitAxes Along(FitPoint major, FitPoint other, bool hasThirdRange)
    {
        double azimuth = major.Azimuth ?? 0, dip = major.Dip!.Value;
        Point second = Frame.Rotated(azimuth, dip).Apply(other.Direction);
        double plunge = double.Atan2Pi(second.Z, second.Y) * 180;
        return new([0, 1, hasThirdRange ? 2 : 1], 0, azimuth, dip, plunge - 180 * Math.Round(plunge / 180));
    }
}
