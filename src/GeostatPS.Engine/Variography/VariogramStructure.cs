using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>One nested structure: a shape, its share of the sill, and an ellipsoid of practical ranges with GSLIB's angles.</summary>
[TableView("Type", "Sill", "MajorRange", "MinorRange", "VerticalRange", "Azimuth", "Dip", "Plunge")]
public sealed class VariogramStructure
{
    /// <param name="minorRange">Default: the major range.</param>
    /// <param name="verticalRange">Default: the minor range.</param>
    /// <param name="exponent">For the power structure only.</param>
    public VariogramStructure(StructureType type, double sill, double majorRange, double? minorRange = null, double? verticalRange = null,
        double azimuth = 0, double dip = 0, double plunge = 0, double exponent = 1)
    {
        Type = type;
        Sill = sill >= 0 && double.IsFinite(sill) ? sill : throw GeostatException.Of("InvalidVariogram", $"A sill must be zero or more, not {sill}.");
        MajorRange = Range(majorRange);
        MinorRange = Range(minorRange ?? MajorRange);
        VerticalRange = Range(verticalRange ?? MinorRange);
        (Azimuth, Dip, Plunge) = (Require.Finite(azimuth, "An azimuth"), Require.Finite(dip, "A dip"), Require.Finite(plunge, "A plunge"));
        Exponent = exponent is > 0 and < 2 ? exponent : throw GeostatException.Of("InvalidVariogram", $"A power structure's exponent must be between 0 and 2, not {exponent}.");
        Frame = Frame.Rotated(azimuth, dip, plunge).Scaled(MajorRange, MinorRange, VerticalRange);
    }

    public StructureType Type { get; }

    /// <summary>This structure's contribution; for a power structure, its value at the range.</summary>
    public double Sill { get; }

    public double MajorRange { get; }

    public double MinorRange { get; }

    public double VerticalRange { get; }

    public double Azimuth { get; }

    public double Dip { get; }

    public double Plunge { get; }

    public double Exponent { get; }

    /// <summary>Measures separations in ranges.</summary>
    internal Frame Frame { get; }

    public override string ToString() => VariogramText.Write(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Gamma(Point separation) => Sill * StructureShape.Gamma(Type, Frame.Apply(separation).Length, Exponent);

    internal VariogramStructure WithSill(double sill) => new(Type, sill, MajorRange, MinorRange, VerticalRange, Azimuth, Dip, Plunge, Exponent);

    private static double Range(double range) =>
        range is > 1e-100 and < 1e100 ? range : throw GeostatException.Of("InvalidVariogram", $"A range must be a finite distance above zero, not {range}.");
}
