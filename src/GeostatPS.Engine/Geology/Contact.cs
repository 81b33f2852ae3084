using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Geology;

/// <summary>The mean grade of a domain's samples at some distance from another domain.</summary>
internal sealed record ContactStep(double Distance, double Mean);

/// <summary>How a grade changes across the contact of two domains. A jump bears out a hard boundary, and a ramp does not.</summary>
internal sealed record Contact(string Property, string First, string Second, ContactStep[] InFirst, ContactStep[] InSecond)
{
    private const int Steps = 8, FewestInStep = 3, MostContacts = 6;

    /// <summary>The contacts of the pairs of domains whose samples come nearest. The first property is measured.</summary>
    public static Contact[] Among(IReadOnlyList<(string Name, Samples Samples)> domains, RunContext context)
    {
        var pairs =
            from first in domains.Index()
            from second in domains.Skip(first.Index + 1)
            let contact = Between(first.Item, second, context)
            where contact is { InFirst: [_, ..], InSecond: [_, ..] }
            orderby contact.InFirst[0].Distance + contact.InSecond[0].Distance
            select contact;
        return [.. pairs.Take(MostContacts)];
    }

    private static Contact Between((string Name, Samples Samples) first, (string Name, Samples Samples) second, RunContext context)
    {
        double[] fromFirst = Distances(first.Samples, second.Samples, context);
        double[] fromSecond = Distances(second.Samples, first.Samples, context);
        double reach = Math.Min(new Histogram(fromFirst).Quantile(0.8), new Histogram(fromSecond).Quantile(0.8));
        return new(first.Samples.Names[0], first.Name, second.Name, Profile(first.Samples, fromFirst, reach), Profile(second.Samples, fromSecond, reach));
    }

    private static double[] Distances(Samples from, Samples to, RunContext context)
    {
        var distances = new double[from.Count];
        NeighborIndex.Search(to.Locations, from.Locations, Frame.Identity, 1, double.PositiveInfinity, context,
            () => (sample, _, squared) => distances[sample] = Math.Sqrt(squared[0]));
        return distances;
    }

    private static ContactStep[] Profile(Samples samples, double[] distances, double reach) =>
    [
        .. from sample in distances.Zip(samples.Values[0], (distance, value) => (Distance: distance, Value: value))
           where sample.Distance <= reach
           group sample by Math.Ceiling(Steps * sample.Distance / reach) into step
           where step.Count() >= FewestInStep
           orderby step.Key
           select new ContactStep(step.Average(one => one.Distance), step.Average(one => one.Value)),
    ];
}
