using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Variography;

/// <summary>Sorts separations into the lags of one direction, four at a time.</summary>
internal readonly struct PairTest
{
    // Pairs on a grid lie exactly on the edge of a lag or of a 45 degree tolerance, and rounding must not decide which of them count.
    private const double Slack = 1e-9;
    private readonly double east, north, level, rise, azimuthCosine, dipCosine, bandwidth, verticalBandwidth, size, tolerance, count;
    private readonly bool everyDirection;

    public PairTest(LagDirection direction)
    {
        (east, north) = double.SinCosPi((direction.Azimuth ?? 0) / 180);
        (rise, level) = double.SinCosPi((direction.Dip ?? 0) / 180);
        azimuthCosine = direction.IsSymmetric || direction.IsVertical ? -1 : double.CosPi(direction.AzimuthTolerance / 180) - Slack;
        dipCosine = double.CosPi(direction.DipTolerance / 180) - Slack;
        (bandwidth, verticalBandwidth) = (direction.Bandwidth * (1 + Slack), direction.VerticalBandwidth * (1 + Slack));
        (size, tolerance, count, everyDirection) = (direction.LagSize, direction.LagTolerance / direction.LagSize, direction.LagCount, direction.Dip is null);
    }

    /// <summary>Lag k holds the distances above k size - tolerance, up to and including k size + tolerance.</summary>
    /// <param name="backward">A bit for each separation that points against the direction.</param>
    /// <returns>A bit for each separation that belongs to the lags from <paramref name="first"/> to <paramref name="last"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Classify(Vector256<double> dx, Vector256<double> dy, Vector256<double> dz,
        out Vector256<double> distance, out Vector256<double> first, out Vector256<double> last, out uint backward)
    {
        var zero = Vector256<double>.Zero;
        var planSquared = dx * dx + dy * dy;
        distance = Vector256.Sqrt(planSquared + dz * dz);
        var lags = distance * (1 / size) - Vector256.Create(Slack);
        first = Vector256.MaxNative(zero, Vector256.Ceiling(lags - Vector256.Create(tolerance)));
        last = Vector256.MinNative(Vector256.Create(count), Vector256.Ceiling(lags + Vector256.Create(tolerance - 1)));
        var inside = Vector256.LessThanOrEqual(first, last) & Vector256.GreaterThan(distance, zero);
        backward = 0;
        if (everyDirection) return inside.ExtractMostSignificantBits();

        var plan = Vector256.Sqrt(planSquared);
        var ahead = dx * east + dy * north;
        inside &= Vector256.GreaterThanOrEqual(Vector256.Abs(ahead), plan * azimuthCosine)
            & Vector256.LessThanOrEqual(Vector256.Abs(dy * east - dx * north), Vector256.Create(bandwidth));
        plan = Vector256.ConditionalSelect(Vector256.LessThan(ahead, zero), -plan, plan);
        var along = plan * level + dz * rise;
        inside &= Vector256.GreaterThanOrEqual(Vector256.Abs(along), distance * dipCosine)
            & Vector256.LessThanOrEqual(Vector256.Abs(dz * level - plan * rise), Vector256.Create(verticalBandwidth));
        backward = Vector256.LessThan(along, zero).ExtractMostSignificantBits();
        return inside.ExtractMostSignificantBits();
    }
}
