using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;

namespace GeostatPS.Engine.Simulation;

/// <summary>The samples of a cosimulation, one to a support, with all their properties side by side; NaN where one is missing.</summary>
/// <param name="Samples">Null for an unconditional simulation.</param>
internal sealed record CosimulationSites(Samples? Samples, Support[] Supports)
{
    public Point[] Locations => Samples?.Locations ?? [];

    /// <summary>Null when all are points.</summary>
    public Point[]? Sizes => Supports.All(support => support.IsPoint) ? null : Array.ConvertAll(Supports, support => support.Size);

    /// <summary>Merges the samples that share both location and size.</summary>
    public static CosimulationSites Of(Samples? samples, IReadOnlyList<Point>? sizes, CellLayout layout, RunContext context)
    {
        if (samples is null) return new(null, []);
        if (sizes is not null && sizes.Count != samples.Count) throw Require.Invalid($"-Support has {sizes.Count} sizes, but there are {samples.Count} samples.");
        samples = samples.InSpaceOf(layout);
        var bySize = Enumerable.Range(0, samples.Count).GroupBy(i => sizes?[i].Keep(samples.Dimension) ?? default).OrderBy(same => same.Key, Comparer<Point>.Create(Point.Compare))
            .Select(same => (Size: same.Key, Samples: samples.Take([.. same]).MergeDuplicates(context))).ToList();
        Support[] supports = [.. bySize.SelectMany(part => part.Samples.Locations, (part, location) => new Support(location, part.Size))];
        double[][] values = [.. samples.Names.Select((_, property) => bySize.SelectMany(part => part.Samples.Values[property]).ToArray())];
        double[]? weights = samples.HasWeights ? [.. bySize.SelectMany(part => part.Samples.Weights)] : null;
        return new(new(samples.Names, values, Array.ConvertAll(supports, support => support.Centre), samples.Dimension, weights), supports);
    }

    public double[] Values(int property) => Samples?.Values[property] ?? [];

    /// <summary>The samples to fit models to: the points, where there are enough of them.</summary>
    public Samples? ForFitting(RunContext context) => Samples is null ? null : new SupportedSamples(Samples, Supports).Points("-Variogram and -Copula", context);

    public CosimulationSites AssignedToNodes(CellLayout layout, RunContext context)
    {
        if (Samples is null) return this;
        var (kept, locations) = Conditioning.Place(Locations, layout, assignToNode: true, context);
        return new(Samples.Take(kept).WithLocations(locations, Samples.Dimension), Array.ConvertAll(locations, location => new Support(location)));
    }

    /// <summary>A variable with the samples that have it, as a recipe keeps it.</summary>
    public SimulatedVariable Describe(SimulatedVariable variable, int property)
    {
        int[] own = [.. Enumerable.Range(0, Supports.Length).Where(i => !double.IsNaN(Values(property)[i]))];
        T[] Own<T>(T[] all) => Array.ConvertAll(own, i => all[i]);
        double[] values = Own(Values(property));
        return variable with
        {
            Locations = Own(Locations),
            Values = values,
            Conditioning = Array.ConvertAll(values, value => value - variable.Mean),
            Weights = Own(Samples?.Weights ?? []),
            Sizes = Sizes is { } sizes ? Own(sizes) : null,
        };
    }
}
