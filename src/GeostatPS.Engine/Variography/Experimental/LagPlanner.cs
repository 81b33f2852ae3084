using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Variography;

/// <summary>Checks the directions and lags that were asked for, and chooses the rest from the spacing of the data.</summary>
internal static class LagPlanner
{
    private const int UsualLagCount = 25, MostLags = 5000;

    /// <summary>Lags that are chosen for a grid stop at about this many pairs, a second's work.</summary>
    private const double GridPairBudget = 2e9;

    /// <param name="grid">The grid that the values lie on, if they do.</param>
    public static LagDirection[] Plan(VariogramOptions options, SampleSpacing spacing, Grid? grid, RunContext context)
    {
        if (!double.IsFinite(spacing.Nearest)) throw GeostatException.Of("TooFewSamples", $"A variogram needs values at two or more locations. Give more samples, or check -Coordinate.");
        if (options is { Azimuth: [], Dip: [], LagSize: [] } && spacing.IsInclined)
        {
            context.Verbose($"The values are {spacing.Nearest:G3} apart along inclined holes that are {spacing.Across:G3} apart, so the lags run along and across them.");
            LagDirection[] around = AroundHoles(spacing);
            options = options with { Azimuth = [.. around.Select(direction => direction.Azimuth!.Value)], Dip = [.. around.Select(direction => direction.Dip!.Value)] };
        }
        else if (options is { Azimuth: [], Dip: [], LagSize: [] } && spacing.IsDrilled)
        {
            context.Verbose($"The values are {spacing.Nearest:G3} apart downward and {spacing.Level:G3} apart sideways, so the horizontal and the vertical are measured apart.");
            options = options with { Dip = [0, -90] };
        }

        RefuseUnused(options);
        int count = Math.Max(1, Math.Max(options.Azimuth.Count, options.Dip.Count));
        return [.. Enumerable.Range(0, count).Select(i => new Choice(options, i, count)).Select(choice => WithLags(Aim(choice, spacing, context), choice, spacing, grid, context))];
    }

    /// <summary>Down each set of holes, and across the main one: along the level, and at right angles to both.</summary>
    public static LagDirection[] AroundHoles(SampleSpacing spacing)
    {
        static LagDirection Along(Point direction)
        {
            var (azimuth, dip) = Frame.Bearing(direction.Z > 0 ? direction * -1 : direction);
            return new(Math.Round(azimuth) % 360, Math.Round(dip) + 0);
        }

        var main = Along(spacing.Holes[0]);
        var axes = Frame.Rotated(main.Azimuth!.Value, main.Dip!.Value);
        LagDirection[] across = [Along(axes.Minor), Along(axes.Vertical)];
        return [.. spacing.Holes.Select(hole => InHole(Along(hole), spacing)), .. across.Where(direction => !spacing.RunsAlongHoles(direction))];
    }

    private static LagDirection InHole(LagDirection direction, SampleSpacing spacing) =>
        direction with { AzimuthTolerance = 60, Bandwidth = 0.45 * spacing.Across, VerticalBandwidth = 0.45 * spacing.Across };

    private static void RefuseUnused(VariogramOptions options)
    {
        string? unused = options switch
        {
            { Azimuth: [], AzimuthTolerance: not [] } => "-AzimuthTolerance has no effect without -Azimuth",
            { Azimuth: [], Bandwidth: not [] } => "-Bandwidth has no effect without -Azimuth",
            { Azimuth: [], Dip: [], DipTolerance: not [] } => "-DipTolerance has no effect without -Azimuth or -Dip",
            { Azimuth: [], Dip: [], VerticalBandwidth: not [] } => "-VerticalBandwidth has no effect without -Azimuth or -Dip",
            _ => null,
        };
        if (unused is not null) throw GeostatException.Of("ConflictingParameters", $"{unused}. Give a direction, or leave it out.");
    }

    private static LagDirection Aim(Choice choice, SampleSpacing spacing, RunContext context)
    {
        var options = choice.Options;
        double? azimuth = choice.Of(options.Azimuth, "-Azimuth", Require.Finite);
        double? dip = choice.Of(options.Dip, "-Dip", (value, name) => Require.Between(value, -90, 90, name)) ?? (azimuth is null ? null : 0);
        if (azimuth is null && dip is not (null or 0 or 90 or -90)) throw Require.Invalid($"-Dip {dip} needs an -Azimuth to dip towards.");
        if (dip is not (null or 0) && spacing.Height == 0) throw Require.Invalid($"-Dip {dip} needs values at several elevations. Name three columns with -Coordinate, or leave -Dip out.");

        static double Angle(double value, string name) => Require.Between(value, 0, 180, name) > 90 ? 90 : value;
        double? dipTolerance = choice.Of(options.DipTolerance, "-DipTolerance", Angle), band = choice.Of(options.VerticalBandwidth, "-VerticalBandwidth", Require.NotNegative);
        LagDirection direction = new(azimuth, dip)
        {
            AzimuthTolerance = choice.Of(options.AzimuthTolerance, "-AzimuthTolerance", Angle) ?? LagDirection.UsualTolerance,
            DipTolerance = dipTolerance ?? LagDirection.UsualTolerance,
            Bandwidth = choice.Of(options.Bandwidth, "-Bandwidth", Require.NotNegative) ?? double.PositiveInfinity,
            VerticalBandwidth = band ?? double.PositiveInfinity,
        };
        bool isPlain = options is { AzimuthTolerance: [], DipTolerance: [], Bandwidth: [], VerticalBandwidth: [] };
        if (spacing.RunsAlongHoles(direction)) return isPlain ? InHole(direction, spacing) : direction;
        if (!spacing.IsDrilled || dipTolerance is not null || band is not null || !(dip == 0 || direction.IsVertical)) return direction;

        direction = Narrowed(direction, spacing);
        context.Verbose($"In {direction.Name}: -DipTolerance {direction.DipTolerance} and -VerticalBandwidth {direction.VerticalBandwidth:G4}, which keep the two scales apart.");
        return direction;
    }

    /// <summary>Keeps level pairs within one layer of samples, and vertical pairs within one hole, which may be inclined.</summary>
    public static LagDirection Narrowed(LagDirection direction, SampleSpacing spacing) =>
        !direction.IsVertical ? direction with { VerticalBandwidth = (spacing.IsDrilled ? 0.55 : 0.25) * spacing.Nearest }
        : spacing.IsDrilled ? direction with { DipTolerance = 45, VerticalBandwidth = 0.45 * spacing.Level }
        : direction with { VerticalBandwidth = 2 * spacing.Level };

    private static LagDirection WithLags(LagDirection direction, Choice choice, SampleSpacing spacing, Grid? grid, RunContext context)
    {
        var options = choice.Options;
        double? size = choice.Of(options.LagSize, "-LagSize", Require.Positive);
        int? count = choice.Of(options.LagCount, "-LagCount", (value, name) => (int)Require.Between(value, 1, MostLags, name));
        double step = spacing.Along(direction), reach = spacing.Reach(direction.Dip);
        if (grid is not null) reach = Affordable(reach, direction, grid);

        // Regular samples pair at whole steps, so a lag is a whole number of them. The first steps down a hole are what shows the nugget.
        bool isDownHole = spacing.RunsAlongHoles(direction) || (spacing.IsDrilled && direction.IsVertical);
        double steps = isDownHole ? 1 : Math.Max(1, Math.Round(reach / (count ?? UsualLagCount) / step));
        double lagSize = size ?? steps * (grid is null ? Rounding.ToDigits(step, 2) : step);
        int lagCount = count ?? (int)Math.Clamp(Math.Round(reach / lagSize), 4, 4 * UsualLagCount);
        if (size is null || count is null) context.Verbose($"In {direction.Name}: {lagCount} lags of {lagSize:G6}.");
        return direction with { LagSize = lagSize, LagCount = lagCount, LagTolerance = choice.Of(options.LagTolerance, "-LagTolerance", Require.Positive) ?? 0 };
    }

    private static double Affordable(double reach, LagDirection direction, Grid grid)
    {
        double Offsets(Point span) => Enumerable.Range(0, grid.Dimension).Aggregate(0.3, (product, axis) => product * (1 + 2 * Math.Min(grid.Count[axis] - 1, Math.Floor(span[axis] / grid.Spacing[axis]))));
        while (Offsets((direction with { LagSize = reach, LagCount = 1, LagTolerance = double.Epsilon }).Span) * grid.CellCount > GridPairBudget) reach *= 0.9;
        return reach;
    }

    /// <summary>The options of one among several directions.</summary>
    private readonly record struct Choice(VariogramOptions Options, int Direction, int Count)
    {
        public T? Of<T>(IReadOnlyList<T> values, string name, Func<T, string, T> check) where T : struct =>
            values.Count == 0 ? null
            : values.Count == 1 || values.Count == Count ? check(values[Math.Min(Direction, values.Count - 1)], name)
            : throw Require.Invalid($"{name} has {values.Count} values for {Count} directions. Give one for all, or one for each.");
    }
}
