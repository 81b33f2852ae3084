using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>
/// The conditional finite domain method. Each of many chains simulates the domain from the data, samples its
/// realization with the data's configuration, and takes that histogram to its next round. The draws are the means
/// of the last histograms.
/// </summary>
public sealed class FiniteDomainMeanUncertainty : MeanUncertainty
{
    public const int DefaultChains = 200;
    private const int MostRounds = 30, Compared = 3;

    private FiniteDomainMeanUncertainty(Samples samples, Grid grid, FiniteDomainChains chains, double[] spreads, bool settled)
        : base("FiniteDomain", samples, chains.ResampledMeans)
    {
        (Grid, DomainMeans, StandardDeviations, Settled) = (grid, chains.DomainMeans, spreads, settled);
    }

    public Grid Grid { get; }

    /// <summary>The mean of each chain's last realization. These vary less than the resamples, which see only part of it.</summary>
    public double[] DomainMeans { get; }

    /// <summary>The standard deviation of the means after each round.</summary>
    public double[] StandardDeviations { get; }

    /// <summary>False when the spread was still growing at the last round.</summary>
    public bool Settled { get; }

    /// <summary>Works on the first property.</summary>
    /// <param name="grid">Left out, the box around the samples.</param>
    /// <param name="variogram">That of the normal scores; left out, it is fitted.</param>
    public static FiniteDomainMeanUncertainty Estimate(Samples samples, Grid? grid = null, VariogramModel? variogram = null, int count = DefaultChains, int seed = RunContext.DefaultSeed, RunContext? context = null)
    {
        context ??= RunContext.Default;
        samples = samples.Only(0);
        if (samples.Dimension == 0) throw GeostatException.Of("NoCoordinates", $"The finite domain method needs the samples' coordinates. Name them with -Coordinate.");
        RequireSpread(samples, (int)Require.Between(count, 2, FiniteDomainChains.Most, "-Count"));
        grid ??= TrendDomain.Around(samples, context);
        samples = samples.InSpaceOf(grid).MergeDuplicates(context);
        var chains = new FiniteDomainChains(samples, grid, new GaussianOptions { Seed = seed, Variograms = variogram is null ? null : [variogram] }, count, context);

        // A round hands on the share of a histogram's error that the data do not correct, so the variance nears its
        // limit as a geometric series. That says how many rounds are needed, where noisy spreads could seem to settle early.
        double kept = Math.Min(1, Math.Abs(1 - chains.WeightOfData(context)));
        List<double> spreads = [];
        bool settled = false;
        while (!settled && spreads.Count < MostRounds)
        {
            chains.Advance(spreads.Count, context);
            spreads.Add(Spread(chains.ResampledMeans));
            settled = spreads.Count > Compared && Math.Pow(kept, 2 * spreads.Count) < 0.02 && spreads[^1] < 1.03 * spreads[^(Compared + 1)..^1].Average();
        }

        context.Verbose($"{samples.Names[0]}: {spreads.Count} rounds; the data carry {1 - kept:P0} of the weight in the domain's mean.");
        if (!settled || kept > 0.75)
        {
            context.Warn($"The data carry only {1 - kept:P0} of the weight in the mean of the domain ({grid}), so errors pile up from round to round{(settled ? "" : " without settling")}, and the uncertainty is overstated. Use a tighter domain, or Get-BootstrapMeanUncertainty with -Variogram.");
        }

        return new(samples, grid, chains, [.. spreads], settled);
    }
}
