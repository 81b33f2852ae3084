using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Variography;

public enum StructureType
{
    Spherical,
    Exponential,
    Gaussian,
    Cubic,

    /// <summary>sin(πh)/(πh), which is valid in three dimensions; the range is where it first reaches its sill.</summary>
    HoleEffect,

    /// <summary>h to a power between 0 and 2. It has no sill, so it serves ordinary and universal kriging only.</summary>
    Power,
}

/// <summary>The formula of each structure, for a unit sill and a distance h in practical ranges.</summary>
internal static class StructureShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gamma(StructureType type, double h, double exponent) => type switch
    {
        StructureType.Spherical => h < 1 ? h * (1.5 - 0.5 * h * h) : 1,
        StructureType.Exponential => 1 - Math.Exp(-3 * h),
        StructureType.Gaussian => 1 - Math.Exp(-3 * h * h),
        StructureType.Cubic => h < 1 ? h * h * (7 + h * (-8.75 + h * h * (3.5 - 0.75 * h * h))) : 1,
        StructureType.HoleEffect => h > 0 ? 1 - double.SinPi(h) / (Math.PI * h) : 0,
        _ => Math.Pow(h, exponent),
    };

    /// <summary>The covariance along a line whose mean over all directions in space is the structure's: the derivative of h C(h).</summary>
    public static double OnLine(StructureType type, double h) => type switch
    {
        StructureType.Spherical => h < 1 ? 1 - 3 * h + 2 * h * h * h : 0,
        StructureType.Exponential => (1 - 3 * h) * Math.Exp(-3 * h),
        StructureType.Gaussian => (1 - 6 * h * h) * Math.Exp(-3 * h * h),
        StructureType.Cubic => h < 1 ? 1 + h * h * (-21 + h * (35 + h * h * (-21 + 6 * h * h))) : 0,
        StructureType.HoleEffect => double.CosPi(h),
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    /// <summary>The distance, in practical ranges, beyond which the correlation is below a millionth.</summary>
    public static double Reach(StructureType type) => type switch
    {
        StructureType.Spherical or StructureType.Cubic => 1,
        StructureType.Exponential => 4.7,
        StructureType.Gaussian => 2.2,
        _ => double.PositiveInfinity,
    };
}
