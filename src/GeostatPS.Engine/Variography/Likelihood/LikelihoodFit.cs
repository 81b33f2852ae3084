using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// Fits a variogram to samples by likelihood. That needs no lags, so the holes may run any way. It finds an ellipsoid,
/// then the number of structures, then how little anisotropy will do, and last each structure's own ranges.
/// </summary>
internal sealed class LikelihoodFit
{
    /// <summary>What a parameter must add to the log-likelihood to be kept: between Akaike's price and Schwarz's.</summary>
    private const double Price = 2;

    /// <summary>The share of the terms on which the starts are tried.</summary>
    private const double FirstLook = 1.0 / 6;
    private const int MostStructures = 3, Finalists = 2, LensRatio = 6, BedRatio = 40;

    private readonly LikelihoodAscent ascent;

    private LikelihoodFit(LikelihoodAscent ascent) => this.ascent = ascent;

    /// <param name="samples">Of one property, in order of location, and one to each.</param>
    public static VariogramModel Fit(Samples samples, VariogramFitOptions options, RunContext context)
    {
        var data = new LikelihoodData(samples, options.Sill, options.Nugget, context);
        StructureType[] types = [.. options.Structures ?? [StructureType.Spherical, StructureType.Spherical]];
        var best = Refine(Survey(data, types, context), options, context);
        if (data.Dimension == 3)
        {
            var bedded = Bedded(data, types, context);
            if (bedded.Score - best.Score > Price * Math.Max(1, bedded.Point.Length - best.Point.Length)) best = bedded;
        }

        return best.ToModel(options.Sill, options.Nugget);
    }

    private static OwnRanges Refine(SharedShape rough, VariogramFitOptions options, RunContext context)
    {
        // The neighbours are now the nearest as the variogram measures them.
        var fit = new LikelihoodFit(new(rough.Data.Terms(rough.Shape, 1, context), context));
        var shared = fit.ascent.Climb(rough);
        shared = fit.WithLeastAnisotropy(options.Structures is null ? fit.WithBestCount(shared) : shared);
        return fit.WithOwnRanges(shared);
    }

    /// <summary>
    /// A thin lode shows only to a model that is turned nearly its way, so many ellipsoids are tried on a few terms. They have one
    /// exponential structure, which still feels the samples beyond its range.
    /// </summary>
    private static SharedShape Survey(LikelihoodData data, StructureType[] types, RunContext context)
    {
        var alone = context with { Threads = 1 };
        SharedShape Climb(SharedShape form, double share) => new LikelihoodAscent(data.Terms(form.Shape, share, alone), alone).Climb(form);
        SharedShape[] forms = [.. Starts(data).Select(start => SharedShape.Start(data, start))];
        context.For(forms.Length, i => Climb(forms[i], FirstLook));

        // Each is judged with the neighbours that suit where it ended.
        SharedShape[] best = [.. forms.OrderByDescending(form => form.Score).Take(Finalists).Select(form => form.Nested(types))];
        context.For(best.Length, i => Climb(best[i], 2 * FirstLook));
        return best.MaxBy(form => form.Score)!;
    }

    /// <summary>
    /// Level beds, in which each structure has its own ranges from the start. Where the long structure is far flatter than
    /// the short one, no shared ellipsoid suits both, and the search above can lose the beds altogether.
    /// </summary>
    private static OwnRanges Bedded(LikelihoodData data, StructureType[] types, RunContext context)
    {
        var lens = Logarithm(Frame.Rotated(0, 90), [-Math.Log(BedRatio), 0, 0]);
        var start = SharedShape.Start(data, lens).With(Anisotropy.Layered).Nested(types);
        return new LikelihoodAscent(data.Terms(start.Shape, 1, context), context).Climb(OwnRanges.From(start));
    }

    /// <summary>The logarithms of a sphere, of lenses that face every way, and of the samples' own shape, since drilling follows the orebody.</summary>
    private static IEnumerable<Matrix<double>> Starts(LikelihoodData data)
    {
        yield return Matrix<double>.Build.Dense(3, 3);
        if (data.Dimension < 3) yield break;
        (double Azimuth, double Dip)[] normals = [(0, 90), (0, 40), (90, 40), (180, 40), (270, 40), (45, 10), (135, 10), (225, 25), (315, 25)];
        foreach (var (azimuth, dip) in normals) yield return Logarithm(Frame.Rotated(azimuth, dip), [-Math.Log(LensRatio), 0, 0]);

        var own = PrincipalAxes.Of(data.Locations);
        yield return Logarithm(own.Axes, Array.ConvertAll(own.Spreads, spread => Math.Log(Math.Max(spread, 0.01 * own.Spreads[0]))));
    }

    private static Matrix<double> Logarithm(Frame axes, double[] logRanges) =>
        axes.ToMatrix().Transpose() * Matrix<double>.Build.DenseOfDiagonalArray(logRanges) * axes.ToMatrix();

    /// <summary>The candidate, if it is worth what it has more than the present form, or lacks what is not.</summary>
    private T? IfBetter<T>(ModelForm present, T candidate, int moreParameters) where T : ModelForm
    {
        double goal = present.Score + Price * moreParameters;
        return ascent.Climb(candidate, goal).Score > goal ? candidate : null;
    }

    private SharedShape WithBestCount(SharedShape two)
    {
        double[] shares = Array.ConvertAll(two.Point[1..3], Math.Exp);
        double meanSize = (shares[0] * two.Sizes[0] + shares[1] * two.Sizes[1]) / shares.Sum();
        var form = IfBetter(two, two.With([0], [meanSize]), -2) ?? two;
        while (form.Types.Length < MostStructures && WithAnother(form) is { } richer) form = richer;
        return form;
    }

    /// <summary>Another structure is tried just above the samples' spacing, and in the widest gap among the longer scales.</summary>
    private SharedShape? WithAnother(SharedShape form)
    {
        double[] sizes = [.. form.Sizes.Order()];
        double finest = Math.Log(4 * form.Data.Spacing) - form.Ellipsoid.LogRanges.Min();
        double[] scales = [.. sizes, Math.Max(0, sizes[^1] + 1) + 0.5];
        var gap = scales.Zip(scales.Skip(1)).MaxBy(pair => pair.Second - pair.First);
        double[] starts = [Math.Min(finest, sizes[0] - 1), (gap.First + gap.Second) / 2];
        return starts.Select(size => IfBetter(form, form.Adding(size), 2)).OfType<SharedShape>().MaxBy(richer => richer.Score);
    }

    private SharedShape WithLeastAnisotropy(SharedShape form)
    {
        foreach (var less in new[] { Anisotropy.Level, Anisotropy.Layered, Anisotropy.None }.Where(less => less < form.Anisotropy))
        {
            var candidate = form.With(less);
            int fewer = form.Point.Length - candidate.Point.Length;
            if (fewer == 0) candidate.Score = form.Score;
            if ((fewer == 0 ? candidate : IfBetter(form, candidate, -fewer)) is not { } simpler) break;
            form = simpler;
        }

        return form;
    }

    private OwnRanges WithOwnRanges(SharedShape shared)
    {
        var candidate = OwnRanges.From(shared);
        int more = candidate.Point.Length - shared.Point.Length;
        if (more > 0 && IfBetter(shared, candidate, more) is { } better) return better;

        var same = OwnRanges.From(shared);
        same.Score = shared.Score;
        return same;
    }
}
