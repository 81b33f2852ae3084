using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

/// <summary>One estimate of a property in every block.</summary>
/// <param name="DomainMeans">For each domain.</param>
internal sealed record PlainEstimate(string Method, int Property, double[] Values, double[] DomainMeans, SwathSlice[] Swaths);

/// <summary>The models that reviewers set beside a simulation: ordinary kriging and the nearest sample, domain by domain.</summary>
internal static class PlainEstimates
{
    public const string Kriged = "Kriged", Nearest = "Nearest";

    /// <summary>More blocks than this are cells in all but name, and kriging them would take longer than the simulation.</summary>
    public const int MostBlocks = 2_000_000;

    /// <summary>Blocks that are few are kriged over points within them.</summary>
    private const int MostDiscretized = 100_000;

    public static PlainEstimate[] Make(Deposit deposit, PropertyReview[] reviews, RunContext context)
    {
        if (deposit.Blocks.Grid.ActiveCount > MostBlocks) return [];
        var estimates =
            from property in deposit.Property.Index()
            from method in new (string Name, Func<PropertyReview, Grid, RunContext, double[]> Estimate)[] { (Kriged, Krige), (Nearest, NearestSample) }
            let own = Array.FindAll(reviews, review => review.Name == property.Item)
            let byDomain = own.Select((review, domain) => method.Estimate(review, BlocksOf(deposit, domain), context))
            select Blend(deposit, method.Name, property.Index, [.. byDomain]);
        return [.. estimates];
    }

    private static Grid BlocksOf(Deposit deposit, int domain) => deposit.Blocks.Grid.WithMask(Array.ConvertAll(deposit.Blocks.Shares[domain], share => share > 0));

    /// <summary>Kriging weights depend on the shape of a variogram alone, so that of the normal scores serves.</summary>
    private static double[] Krige(PropertyReview review, Grid blocks, RunContext context)
    {
        KrigingOptions options = new()
        {
            Variogram = review.ScoreVariogram.Value ?? review.Variogram,
            Discretization = blocks.ActiveCount <= MostDiscretized ? [.. blocks.Count.Select(_ => 2)] : null,
        };
        return Kriger.Estimate(review.Samples, blocks, options, context).Values;
    }

    private static double[] NearestSample(PropertyReview review, Grid blocks, RunContext context)
    {
        var samples = review.Samples.MergeDuplicates(context);
        int[] nearest = NeighborIndex.Nearest(samples.Locations, blocks.ActiveCentres(), context, new Remoteness(review.Variogram).Typical);
        var values = new double[blocks.CellCount];
        foreach (var (block, sample) in blocks.ActiveCells().Zip(nearest)) values[block] = samples.Values[0][sample];
        return values;
    }

    /// <summary>A block that a boundary cuts has each domain's estimate by its share.</summary>
    private static PlainEstimate Blend(Deposit deposit, string method, int property, double[][] byDomain)
    {
        var grid = deposit.Blocks.Grid;
        double[] values = [.. Enumerable.Range(0, grid.CellCount).Select(block => grid.IsActive(block) ? 0 : double.NaN)];
        var means = new double[byDomain.Length];
        foreach (var (domain, shares) in deposit.Blocks.Shares.Index())
        {
            int[] blocks = [.. grid.ActiveCells().Where(block => shares[block] > 0)];
            foreach (int block in blocks) values[block] += shares[block] * byDomain[domain][block];
            double Volume(int block) => shares[block] * grid.Volume(block);
            means[domain] = blocks.Sum(block => Volume(block) * byDomain[domain][block]) / blocks.Sum(Volume);
        }

        var swaths = new Swaths(deposit.Property[property], grid, deposit.Pooled(deposit.Property[property]));
        swaths.Add(values);
        return new(method, property, values, means, swaths.Finish());
    }
}
