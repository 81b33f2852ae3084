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
}
