using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Resources;

internal enum ResourceClass
{
    Measured = 1,
    Indicated,
    Inferred,
}

/// <summary>The most that some measure of doubt may be in each of the two better classes.</summary>
internal sealed record ClassLimits(double Measured, double Indicated)
{
    public const double DefaultMeasured = 0.15, DefaultIndicated = 0.3, DefaultConfidence = 0.9;

    /// <summary>With fewer realizations the interval is too narrow, and blocks would be classed too well.</summary>
    public const int LeastCount = 20;

    /// <summary>A <see cref="ResourceClass"/> as a number; NaN stays NaN.</summary>
    public double ClassOf(double doubt) => double.IsNaN(doubt)
        ? doubt
        : (int)(doubt <= Measured ? ResourceClass.Measured : doubt <= Indicated ? ResourceClass.Indicated : ResourceClass.Inferred);
}

/// <summary>What a rule found for each block, under the name that it has in a block model.</summary>
internal sealed record ClassRule(string Name, double[] Doubts, ClassLimits Limits);

/// <summary>Classes blocks by how well their grade is known, by how near the holes are, or by the worse of the two.</summary>
internal static class ResourceClasses
{
    public const string Class = "Class", Spacing = "Spacing";
    private const int NearestHoles = 3;

    /// <summary>The class, and then what each rule found.</summary>
    public static BlockModel Assign(CellLayout blocks, IReadOnlyList<ClassRule> rules)
    {
        var classes = new double[blocks.CellCount];
        foreach (var rule in rules)
        {
            for (int block = 0; block < classes.Length; block++) classes[block] = Math.Max(classes[block], rule.Limits.ClassOf(rule.Doubts[block]));
        }

        if (blocks is Grid grid) classes = WithoutIsolated(classes, grid);
        CellValues named = new(classes) { Categories = new(Enum.GetNames<ResourceClass>(), keepsCodes: true) };
        var doubts = rules.Select(rule => new CellValues(rule.Doubts));
        return new(blocks, [Class, .. rules.Select(rule => rule.Name)], [named, .. doubts], index: 0, recipe: null);
    }

    /// <summary>Gives each block the value of the panel that it lies in.</summary>
    public static double[] FromPanels(double[] values, Grid panels, Grid blocks) =>
        [.. Enumerable.Range(0, blocks.CellCount).Select(block => blocks.IsActive(block) ? values[panels.Locate(blocks.Centre(block))] : double.NaN)];

    /// <summary>For each block, the mean of its distances to the three nearest holes.</summary>
    /// <param name="holeNames">One for each sample; left out, holes are found from the locations, and a scattered sample is a hole.</param>
    public static double[] HoleSpacing(CellLayout blocks, Point[] samples, IReadOnlyList<string>? holeNames, RunContext context)
    {
        Point[] places = [.. samples.Distinct().Order(Comparer<Point>.Create(Point.Compare))];
        int[]? found = holeNames is null ? HoleNumbers.Find(places, context) : HoleNumbers.FromNames(places, samples, holeNames);
        int[] holes = found ?? [.. Enumerable.Range(0, places.Length)];
        if (holes.Distinct().Count() is < NearestHoles and var count)
        {
            throw GeostatException.Of("TooFewSamples", $"Classes by spacing need {NearestHoles} holes, and the samples are of {count}.");
        }

        var search = new LimitedSearch(places, holes, Frame.Identity);
        var spacings = new double[blocks.CellCount];
        context.ForRanges(spacings.Length, 4096, (start, end) =>
        {
            var finder = search.NewFinder();
            var nearest = new int[NearestHoles];
            double At(Point centre)
            {
                finder.Find(centre, double.PositiveInfinity, new(PerHole: 1), nearest);
                return nearest.Average(sample => (places[sample] - centre).Length);
            }

            for (int block = start; block < end; block++) spacings[block] = blocks.IsActive(block) ? At(blocks.Centre(block)) : double.NaN;
        }, "Measuring the spacing");
        return spacings;
    }

    /// <summary>A block that shares no face with its own class takes the middle class of its neighbours, or the worse of two.</summary>
    private static double[] WithoutIsolated(double[] classes, Grid grid)
    {
        double[] smoothed = [.. classes];
        int[] strides = [1, grid.Nx, grid.Nx * grid.Ny];
        List<double> around = [];
        for (int block = 0; block < classes.Length; block++)
        {
            if (double.IsNaN(classes[block])) continue;
            around.Clear();
            for (int axis = 0; axis < grid.Dimension; axis++)
            {
                int position = block / strides[axis] % grid.Count[axis];
                if (position > 0) around.Add(classes[block - strides[axis]]);
                if (position < grid.Count[axis] - 1) around.Add(classes[block + strides[axis]]);
            }

            if (around.Contains(classes[block])) continue;
            around.RemoveAll(double.IsNaN);
            around.Sort();
            if (around.Count > 1) smoothed[block] = around[around.Count / 2];
        }

        return smoothed;
    }
}
