using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>The share that each type should have, at any place.</summary>
/// <param name="Global">Where nothing more is known.</param>
/// <param name="Local">Null when the shares are the same everywhere.</param>
internal sealed record RockProportions(double[] Global, Func<Point, double[]>? Local)
{
    private static readonly string Prefix = Categories.ShareName("");

    /// <summary>The types that some options give shares for.</summary>
    public static IEnumerable<string> TypesIn(PluriGaussianOptions options) =>
        options.Proportions?.Keys ?? (options.ProportionModel is { } model ? Variables(model).Keys : []);

    public static RockProportions For(RockSamples samples, CellLayout layout, PluriGaussianOptions options)
    {
        if (options.ProportionModel is { } model) return FromModel(model, samples.Categories.Names, layout);
        double[] global = options.Proportions is { } given ? Normalised(ByType(given, samples.Categories.Names)) : samples.Proportions;
        return new(global, options.TrendRadius is { } radii ? new ProportionTrend(samples, global, radii).At : null);
    }

    public double[] At(Point location) => Local?.Invoke(location) ?? Global;

    /// <summary>A sample shows that its type is possible, whatever the proportions say.</summary>
    public double[] AtSample(Point location) => Array.ConvertAll(At(location), share => Math.Max(1e-4, share));

    /// <summary>The variables P_name, or if there are none, all under their own names.</summary>
    private static Dictionary<string, string> Variables(BlockModel model)
    {
        string[] marked = Array.FindAll(model.Property, name => name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase));
        return marked is [] ? model.Property.ToDictionary(name => name) : marked.ToDictionary(name => name[Prefix.Length..]);
    }

    private static T[] ByType<T>(IReadOnlyDictionary<string, T> given, string[] names) => Array.ConvertAll(names, name =>
        given.Where(pair => RockSamples.Key(pair.Key) == RockSamples.Key(name)).ToArray() is [var only]
            ? only.Value
            : throw Require.Invalid($"-Proportion needs one share for '{name}', and has {ColumnNames.Quote(given.Keys)}. Give one for each type."));

    private static double[] Normalised(double[] shares)
    {
        double sum = shares.Sum();
        return shares.All(share => share >= 0) && (Math.Abs(sum - 1) < 0.05 || Math.Abs(sum - 100) < 5)
            ? Array.ConvertAll(shares, share => share / sum)
            : throw Require.Invalid($"The proportions {string.Join(", ", shares.Select(share => NumberText.Write(share)))} must be zero or more, and add up to 1 or 100. Correct -Proportion.");
    }

    /// <summary>A sample beyond the block model takes the block on its edge, or if that has no shares, their mean.</summary>
    private static RockProportions FromModel(BlockModel model, string[] names, CellLayout layout)
    {
        var grid = model.Grid as Grid ?? throw GeostatException.Of("GridExpected", $"-Proportion takes a block model on a regular grid.");
        double[][] shares = Array.ConvertAll(ByType(Variables(model), names), model.GetValues);
        double[]? InCell(int cell) => cell < 0 || double.IsNaN(shares[0][cell]) ? null : Normalised(Array.ConvertAll(shares, share => share[cell]));

        var known = layout.ActiveCentres().Select(centre => InCell(grid.Locate(centre)) ?? throw GeostatException.Of("GridMismatch",
            $"-Proportion has no shares at ({centre.X:G7}, {centre.Y:G7}, {centre.Z:G7}). It must cover every cell that is simulated."));
        double[] sums = known.Aggregate((sum, own) => [.. sum.Zip(own, (a, b) => a + b)]);
        double[] global = Array.ConvertAll(sums, sum => sum / layout.ActiveCount);
        return new(global, location => InCell(grid.Nearest(location)) ?? global);
    }
}
