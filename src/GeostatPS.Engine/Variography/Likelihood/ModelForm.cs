using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>How much anisotropy a model may have. Each has the freedom of those before it.</summary>
internal enum Anisotropy
{
    None,

    /// <summary>A vertical range of its own.</summary>
    Layered,

    /// <summary>An ellipse in plan too.</summary>
    Level,

    /// <summary>Any three axes.</summary>
    Tilted,
}

/// <summary>
/// A family of variograms, with a point in it. The parameters are the nugget's odds, the logarithm of each structure's
/// sill, and then those of the ranges.
/// </summary>
internal abstract class ModelForm(LikelihoodData data, StructureType[] types, Anisotropy anisotropy, double[] point)
{
    /// <summary>Ranges are kept, softly, from this many spacings to so many extents, and the sill below so many variances.</summary>
    private const double FewestSpacings = 1.5, MostExtents = 4, MostSill = 1.5;

    public LikelihoodData Data => data;

    public StructureType[] Types => types;

    public Anisotropy Anisotropy => anisotropy;

    public double[] Point { get; set; } = point;

    /// <summary>The log-likelihood at the point, less the penalty.</summary>
    public double Score { get; set; } = double.NegativeInfinity;

    public TrialModel Model => Build(Point);

    /// <summary>The parameters of the nugget and the sills.</summary>
    protected int SillCount => 1 + types.Length;

    public TrialModel Build(double[] parameters)
    {
        Frame[] frames = Frames(parameters);
        return data.Scaled(parameters[0], [.. types.Select((type, s) => new TrialStructure(type, Math.Exp(parameters[1 + s]), frames[s]))]);
    }

    /// <summary>Half the sum of their squares is a penalty. It is weak, and decides only what the samples do not.</summary>
    public double[] Doubts(double[] parameters, TrialModel model)
    {
        double shortest = Math.Log(FewestSpacings * data.Spacing);
        double longest = Math.Log(MostExtents);
        var beyond = model.Structures.SelectMany(structure => Enumerable.Range(0, 3).Select(axis => -Math.Log(structure.Frame[axis].Length)))
            .Select(logRange => (logRange - Math.Clamp(logRange, Math.Min(shortest, longest), longest)) / (logRange < shortest ? 0.5 : 0.3));
        return [(parameters[0] + 1.5) / 3, .. parameters[1..SillCount].Select(sill => sill / 2), Math.Max(0, model.Sill - MostSill) / 0.03, .. beyond, .. RangeDoubts(parameters)];
    }

    protected abstract Frame[] Frames(double[] parameters);

    protected abstract IEnumerable<double> RangeDoubts(double[] parameters);
}
