using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

public enum SecondaryCokriging
{
    /// <summary>The secondary at the node and at every neighbour. It needs no variance correction.</summary>
    Intrinsic,

    /// <summary>The secondary at the node alone, as in GSLIB. It inflates the variance.</summary>
    Collocated,
}

/// <summary>The choices in Gaussian simulation. Variograms are those of the normal scores.</summary>
public sealed record GaussianOptions : SimulationOptions
{
    /// <summary>The values are Gaussian with mean zero already, and stay in those units.</summary>
    public bool NoTransform { get; init; }

    /// <summary>Simple or ordinary.</summary>
    public KrigingType Kriging { get; init; }

    /// <summary>A variable known in every cell, to cokrige with. Its first variable is used, as normal scores.</summary>
    public BlockModel? Secondary { get; init; }

    /// <summary>Between the scores of the property and of the secondary; left out, it is measured at the samples.</summary>
    public double? Correlation { get; init; }

    public SecondaryCokriging Cokriging { get; init; }

    /// <summary>Multiplies every kriging variance.</summary>
    public double VarianceFactor { get; init; } = 1;

    /// <summary>Finds the factor that gives the variance of a sound simulation.</summary>
    public bool CorrectVariance { get; init; }

    /// <summary>Gives each realization a histogram of its own, from the spatial bootstrap.</summary>
    public bool ParameterUncertainty { get; init; }

    /// <summary>For turning bands, the lines of each structure; left out, 256.</summary>
    public int? LineCount { get; init; }

    /// <summary>Joins the properties through this copula. The variograms are then those of its independent scores, and one may serve all.</summary>
    public Copula? Copula { get; init; }

    /// <summary>Joins the properties through a smooth MSNT, with the first as its primary. The variograms are as with a copula.</summary>
    public bool Msnt { get; init; }

    /// <summary>Multiplies the secondary's scores, as GSLIB's variance reduction factor does.</summary>
    internal double SecondaryScale { get; init; } = 1;

    /// <summary>Joins the properties through the copula that suits the samples best.</summary>
    internal bool FitsCopula { get; init; }

    /// <summary>Realizations hold the scores of an MSNT after the properties.</summary>
    internal bool KeepsScores { get; init; }

    /// <summary>Fits the scores of a variable that is given no variogram, in place of the automatic fit.</summary>
    internal Func<Samples, VariogramModel>? FitVariogram { get; init; }

    internal bool IsJoint => Copula is not null || Msnt || FitsCopula;

    /// <summary>Whether anything is asked for that only sequential simulation does, the number of neighbours aside.</summary>
    internal bool HasSequentialChoices =>
        this is not { SearchRadius: null, IndependentPath: false, Kriging: KrigingType.Simple, Secondary: null, Correlation: null, VarianceFactor: 1, CorrectVariance: false };
}
