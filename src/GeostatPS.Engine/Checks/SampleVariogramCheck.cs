using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

/// <summary>Whether the variogram agrees with the samples' own, on pairs of samples at several scales. It needs no realization.</summary>
internal static class SampleVariogramCheck
{
    private const string Check = "Sample variogram";
    private const int FewestSamples = 30, MostPairs = 8000, Groups = 16, Farther = 8, Farthest = 24;

    /// <summary>A sound model may be off by this many tolerances, and by this share of the sill, beyond so many standard errors.</summary>
    private const double Tolerances = 6, OfSill = 0.02, Errors = 3;

    public static CheckResult Judge(SimulatedVariable variable, double tolerance, RunContext context)
    {
        int[] points = [.. Enumerable.Range(0, variable.Locations.Length).Where(i => (variable.Sizes?[i] ?? default) == default)];
        if (points.Length < FewestSamples) return CheckResult.Untested(variable.Name, Check, $"There are fewer than {FewestSamples} point samples.");
        Point[] places = Array.ConvertAll(points, i => variable.Locations[i]);
        double[] values = Array.ConvertAll(points, i => variable.Conditioning[i]);

        // Samples of a small domain vary less than the sill, and normal scores scale that away, so either scale is sound.
        var model = variable.Variogram;
        double rescaled = variable.Transform is null ? 1 : values.Variance() / DomainVariance.Of(model, places);
        var parts = Partners(places, context).Select(scale =>
        {
            var pairs = scale.Pairs;
            double modelled = pairs.Average(pair => model.Gamma(places[pair.First] - places[pair.Second]));
            double[] halves = Array.ConvertAll(pairs, pair => Math.Pow(values[pair.First] - values[pair.Second], 2) / 2);
            double observed = halves.Average();
            double expected = Math.Clamp(observed, modelled * Math.Min(1, rescaled), modelled * Math.Max(1, rescaled));

            // The pairs are in order of location, so the means of long runs of them are nearly independent.
            double error = halves.Chunk((halves.Length + Groups - 1) / Groups).Select(run => run.Average()).StandardDeviation() / Math.Sqrt(Groups);
            double allowed = Errors * error + Tolerances * tolerance * expected + OfSill * model.Sill;
            return new CheckPart(expected, observed, allowed, $" between {scale.Label}") { Widest = model.Sill };
        });
        return CheckPart.Judge(variable.Name, Check, parts, "That is the samples' semivariance, against the model's. Fit the variogram to these samples, or leave it out.");
    }

    /// <summary>Some samples, each with its nearest, with a farther one, and on drillholes with the nearest in another hole.</summary>
    private static IEnumerable<(string Label, (int First, int Second)[] Pairs)> Partners(Point[] places, RunContext context)
    {
        int[] some = [.. Enumerable.Range(0, places.Length).Where(i => (long)i * MostPairs % places.Length < MostPairs)];
        var nearest = new int[some.Length][];
        NeighborIndex.Search(places, Array.ConvertAll(some, i => places[i]), Frame.Identity, Farthest + 1, double.PositiveInfinity, context,
            () => (query, found, _) => nearest[query] = [.. found]);
        (int, int)[] ToNearest(int rank) => [.. some.Zip(nearest, (sample, near) => (sample, near.Where(other => other != sample).ElementAt(rank - 1)))];
        yield return ("nearest samples", ToNearest(1));
        yield return ($"each sample and its {Farther}th nearest", ToNearest(Farther));
        if (HoleNumbers.Find(places, context) is not { } holes || holes.Distinct().Count() < Groups) yield break;

        yield return ($"each sample and its {Farthest}th nearest", ToNearest(Farthest));

        var finder = new LimitedSearch(places, holes, Frame.Identity).NewFinder();
        int InAnotherHole(int sample)
        {
            Span<int> found = stackalloc int[1];
            finder.Find(places[sample], double.PositiveInfinity, SearchLimits.None, found, holes[sample]);
            return found[0];
        }

        yield return ("nearest holes", Array.ConvertAll(some, sample => (sample, InAnotherHole(sample))));
    }
}
