using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>What the default plan of a field judges its neighbours by, and how far they may be.</summary>
internal sealed class SearchRules
{
    /// <summary>Values beyond the range still get weight, through the nearer ones that they are correlated with.</summary>
    private const double RangesInSearch = 2;

    private readonly SearchEllipsoid limit;
    private readonly double squaredRadius;

    /// <param name="given">The user's limit, if any.</param>
    public SearchRules(VariogramModel field, SearchEllipsoid? given)
    {
        (Field, Remoteness) = (field, new(field));
        var range = SearchEllipsoid.For(field);
        limit = given ?? range with { Radius = RangesInSearch * range.Radius };

        // The margin keeps a point exactly on the radius inside, whatever the rounding.
        squaredRadius = limit.Radius * limit.Radius * (1 + 1e-6);
        Farthest = FindFarthest(Remoteness.Typical);
    }

    public VariogramModel Field { get; }

    public Remoteness Remoteness { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(Point separation)
    {
        Point scaled = limit.Frame.Apply(separation);
        return scaled.Dot(scaled) <= squaredRadius;
    }

    /// <summary>A distance in the typical frame beyond which no neighbour is allowed.</summary>
    public double Farthest { get; }

    private double FindFarthest(Frame frame)
    {
        Point[] axes = [limit.Frame.Major, limit.Frame.Minor, limit.Frame.Vertical];
        var units = axes.Select(axis => frame.Apply(axis * (1 / axis.Dot(axis))));
        return limit.Radius * Math.Sqrt(units.Sum(unit => unit.Dot(unit)));
    }
}
