using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>A nugget and any number of nested structures.</summary>
[StoredModel("Variogram", typeof(Stored))]
[TableView("Sill", "Nugget", "Model=Text")]
public sealed class VariogramModel : Model
{
    public VariogramModel(double nugget, IEnumerable<VariogramStructure> structures)
    {
        Nugget = nugget >= 0 && double.IsFinite(nugget) ? nugget : throw GeostatException.Of("InvalidVariogram", $"A nugget's sill must be zero or more, not {nugget}.");
        Structures = [.. structures];
        Sill = Nugget + Structures.Sum(structure => structure.Sill);
        if (!(Sill > 0 && double.IsFinite(Sill))) throw GeostatException.Of("InvalidVariogram", $"A variogram's sills must add up to a finite number above zero, not {Sill}.");
    }

    internal VariogramModel(Stored stored)
        : this(Parse(stored.Text))
    {
    }

    private VariogramModel(VariogramModel other)
        : this(other.Nugget, other.Structures)
    {
    }

    public double Nugget { get; }

    public ImmutableArray<VariogramStructure> Structures { get; }

    /// <summary>The nugget and all contributions together.</summary>
    public double Sill { get; }

    /// <summary>The text that <see cref="Parse"/> reads back to the same model.</summary>
    public string Text => VariogramText.Write(this);

    /// <summary>The samples of a fit by likelihood, which its plot shows. They are not saved with it.</summary>
    internal Samples? FittedTo { get; init; }

    /// <summary>False with a power structure, which never levels off.</summary>
    internal bool IsBounded => Structures.All(structure => structure.Type != StructureType.Power);

    /// <summary>The structure whose ellipsoid shapes a search: the one that reaches furthest. Null for a pure nugget.</summary>
    internal VariogramStructure? Longest => Structures.Where(s => s.Sill > 0).MaxBy(s => Math.Max(s.MajorRange, Math.Max(s.MinorRange, s.VerticalRange)));

    internal override object State => new Stored(Text);

    /// <summary>Reads text such as <c>0.1 Nug + 0.9 Sph(300, 200, 40; 30, 0, 0)</c>.</summary>
    public static VariogramModel Parse(string text) => VariogramText.Read(text);

    /// <summary>The semivariance at a separation; zero at none.</summary>
    public double Evaluate(double dx, double dy = 0, double dz = 0) => Gamma(new(dx, dy, dz));

    public override string ToString() => Text;

    internal double Gamma(Point separation) => separation == default ? 0 : Nugget + StructuredGamma(separation);

    /// <summary>The semivariance without the nugget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal double StructuredGamma(Point separation)
    {
        double sum = 0;
        foreach (var structure in Structures) sum += structure.Gamma(separation);
        return sum;
    }

    internal double Covariance(Point separation) => Sill - Gamma(separation);

    internal VariogramModel WithSill(double sill) => new(Nugget / Sill * sill, Structures.Select(s => s.WithSill(s.Sill / Sill * sill)));

    internal VariogramModel RequireBounded(string use) => IsBounded ? this : throw GeostatException.Of("UnboundedVariogram",
        $"{use} needs a variogram with a sill, and a power structure has none. Use Sph, Exp, Gau, Cub or Hol.");

    internal sealed record Stored(string Text);
}
