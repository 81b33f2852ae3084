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

    /// <summary>The expected logarithms of the longest range over the next, and of that over the shortest.</summary>
    private const double Elongation = 0.35, Flattening = 2;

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
        double[][] logRanges = LogRanges(parameters);
        double shortest = Math.Min(Math.Log(FewestSpacings * data.Spacing), 0);
        double Beyond(double logRange) => Math.Min(0, logRange - shortest) / 0.15 + Math.Max(0, logRange - Math.Log(MostExtents)) / 0.3;

        // Sheets are common in the ground. Rods are rarer, and a line of holes can pass for one.
        double share = 1 / Math.Sqrt(types.Length);
        var shapes = logRanges.Select(axes => axes.Take(data.Dimension).OrderDescending().ToArray())
            .SelectMany(axes => axes.Zip(axes.Skip(1)).Select((pair, i) => share * (pair.First - pair.Second) / (i == 0 && data.Dimension == 3 ? Elongation : Flattening)));
        double excessSill = Math.Max(0, model.Sill - MostSill) / 0.03;
        var sills = parameters[1..SillCount].Select(sill => sill / 2);
        return [(parameters[0] + 1.5) / 3, .. sills, excessSill, .. logRanges.SelectMany(axes => axes).Select(Beyond), .. shapes, .. OwnDoubts(logRanges)];
    }

    protected abstract Frame[] Frames(double[] parameters);

    /// <summary>For each structure, the logarithms of its ranges along its axes. Those that the samples extend along come first.</summary>
    protected abstract double[][] LogRanges(double[] parameters);

    protected virtual IEnumerable<double> OwnDoubts(double[][] logRanges) => [];
}
