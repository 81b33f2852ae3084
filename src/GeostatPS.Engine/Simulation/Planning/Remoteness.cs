using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// How far apart two places are for a variogram: the mean over its structures, by sill, of ln(1 + h), with h in ranges.
/// Like the variogram it follows the short structures nearby and the long ones far away, which no one ellipsoid can,
/// but it never levels off.
/// </summary>
internal sealed class Remoteness
{
    /// <summary>That of about a third of the range, where the shape of a search matters most.</summary>
    private const double Middling = 0.3;

    private readonly (double Share, Frame Frame)[] terms;

    public Remoteness(VariogramModel variogram)
    {
        var search = SearchEllipsoid.For(variogram).Frame;
        var axes = search.Scaled(search.Major.Length, search.Minor.Length, search.Vertical.Length);
        double sill = variogram.Sill - variogram.Nugget;
        terms = sill > 0 ? [.. variogram.Structures.Select(structure => (structure.Sill / sill, structure.Frame))] : [(1, Frame.Identity)];
        Typical = axes.Scaled(Distance(axes.Major), Distance(axes.Minor), Distance(axes.Vertical));
    }

    /// <summary>For searches that need an ellipsoid: one with a middling remoteness along the axes of the main structure.</summary>
    public Frame Typical { get; }

    /// <summary>In single precision, so that equal separations tie on every system.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Of(Point separation)
    {
        double sum = 0;
        foreach (ref readonly var term in terms.AsSpan()) sum += term.Share * Math.Log(1 + term.Frame.Apply(separation).Length);
        return (float)sum;
    }

    private double Distance(Point direction)
    {
        // Bisection of the logarithm, over all the ranges that a variogram may have.
        double low = -300, high = 300;
        for (int step = 0; step < 32; step++)
        {
            double middle = (low + high) / 2;
            if (Of(direction * Math.Exp(middle)) < Middling) low = middle;
            else high = middle;
        }

        return Math.Exp(high);
    }
}
