using System.Collections.Concurrent;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Geology;

/// <summary>Gives places and blocks the domain of the first body that holds them.</summary>
/// <param name="rest">The name of what is in none; null to leave that without a domain.</param>
internal sealed class DomainCoder(IReadOnlyList<Body> bodies, string? rest, RunContext context)
{
    private readonly Solid[][] solids = [.. bodies.Select(body => body.Solids.Select(solid => solid.AsSolid(context)).ToArray())];
    private (CellLayout Layout, double[][] Shares)? last;

    public string[] Names { get; } = [.. bodies.Select(body => body.Name), .. new[] { rest }.OfType<string>()];

    /// <summary>A function from a place to its domain, for one thread.</summary>
    public Func<Point, string?> NewFinder()
    {
        var holds = NewTest();
        return place => Names.ElementAtOrDefault(Enumerable.Range(0, solids.Length).FirstOrDefault(body => holds(body, place), solids.Length));
    }

    /// <summary>The domain of each place, with a warning of those that two bodies hold.</summary>
    public string?[] Code(Point[] places)
    {
        var names = new string?[places.Length];
        ConcurrentDictionary<(int First, int Second), int> overlaps = [];
        context.ForRanges(places.Length, 4096, (start, end) =>
        {
            var holds = NewTest();
            for (int i = start; i < end; i++)
            {
                int[] holders = [.. Enumerable.Range(0, solids.Length).Where(body => holds(body, places[i]))];
                names[i] = holders is [var first, ..] ? Names[first] : rest;
                foreach (int other in holders.Skip(1)) overlaps.AddOrUpdate((holders[0], other), 1, (_, count) => count + 1);
            }
        });

        foreach (var ((first, second), count) in overlaps.OrderBy(overlap => overlap.Key))
        {
            context.Warn($"'{Names[first]}' and '{Names[second]}' overlap at {count:N0} samples. '{Names[first]}' has them.");
        }

        return Array.Exists(names, name => name != rest) ? names : throw Missed(Box.Around(places));
    }

    /// <summary>The model with one more variable: the domain that has most of each block.</summary>
    /// <param name="withShares">Also adds each domain's share of each block.</param>
    public BlockModel Code(BlockModel model, string variable, bool withShares)
    {
        if (last is null || !last.Value.Layout.SameCells(model.Grid)) last = (model.Grid, Shares(model.Grid));
        double[][] shares = last.Value.Shares;
        var categories = new Categories(Names);
        double[] codes = Categories.Largest(shares);
        var coded = model.With(variable, new(Array.ConvertAll(codes, code => code > Names.Length ? double.NaN : code)) { Categories = categories });
        return withShares ? Names.Zip(shares).Aggregate(coded, (sum, one) => sum.With(Categories.ShareName(one.First), new(one.Second))) : coded;
    }

    public GeostatException Missed(Box samples)
    {
        var all = Box.Around([.. solids.SelectMany(own => own).SelectMany(solid => new[] { solid.Index.Bounds.Low, solid.Index.Bounds.High })]);
        return GeostatException.Of("WireframeMissesSamples",
            $"No sample is inside a solid. The samples span {CellFilling.Span(samples)}, and the solids {CellFilling.Span(all)}. Check for swapped axes, or other units.");
    }

    private Func<int, Point, bool> NewTest()
    {
        List<Crossing> crossings = [];
        Stretches inside = new();
        return (body, place) => Array.Exists(solids[body], solid => solid.Contains(place, crossings, inside));
    }

    /// <summary>For each body, and last for the rest. Scattered cells are coded at their centres.</summary>
    private double[][] Shares(CellLayout layout)
    {
        if (layout is not Grid grid)
        {
            string?[] names = Code(layout.ActiveCentres());
            return [.. bodies.Select(body => body.Name).Append(rest).Select(name => Array.ConvertAll(names, own => own == name ? 1.0 : 0))];
        }

        double[][] shares = new CellFilling(new() { Bodies = bodies, KeepsRest = true }, grid.WithMask(null), context).Fractions;
        for (int cell = 0; cell < grid.CellCount; cell++)
        {
            // What a grid has cut from a block is taken from the rock outside the bodies first, as it is when the grid was made inside them.
            double inBodies = 1 - shares[^1][cell];
            double whole = Math.Max(inBodies, grid.Fraction(cell));
            shares[^1][cell] = whole - inBodies;
            foreach (double[] share in shares) share[cell] = grid.IsActive(cell) ? share[cell] / whole : double.NaN;
        }

        return shares;
    }
}
