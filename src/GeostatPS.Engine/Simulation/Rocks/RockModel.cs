using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>All that rock types are simulated from: the samples, the tree, the proportions, and a variogram for each split.</summary>
internal sealed class RockModel
{
    public RockModel(RockSamples samples, CellLayout layout, PluriGaussianOptions options, RunContext context)
    {
        string[] names = samples.Categories.Names;
        var contacts = samples.Count == 0 ? null : new RockContacts(samples, context);
        Tree = options.Tree is { } text ? RockTree.Parse(text, names) : contacts?.Tree() ?? OneByOne([.. Enumerable.Range(0, names.Length)]);
        Proportions = RockProportions.For(samples, layout, options);
        Splits = [.. Tree.Splits];
        var variograms = options.Variograms is { } given ? Given(given) : Fit(samples, contacts, context);

        var (kept, locations) = Conditioning.Place(samples.Locations, layout, options.AssignToNode, context);
        Samples = samples.Take(kept) with { Locations = locations };
        var local = Array.ConvertAll(Conditioning.Spread(layout, 1 << 14), cell => Proportions.At(layout.Centre(cell)));
        double[] targets = Proportions.Local is null ? Proportions.Global : [.. names.Select((_, type) => local.Average(shares => shares[type]))];
        bool isConditional = !options.Unconditional && Samples.Count > 0;
        Recipe = new(new(options.Seed, Samples, Tree.Text(names), variograms, targets, isConditional, Proportions.Local is not null));

        context.Verbose($"Tree: {Recipe.Tree}. Proportions: {string.Join(", ", names.Zip(targets, (name, share) => FormattableString.Invariant($"{name} {share:F3}")))}.");
        foreach (var (split, variogram) in Splits.Zip(variograms)) context.Verbose($"Latent variogram of {split.Text(names)}: {variogram}.");
    }

    public RockTree Tree { get; }

    public RockTree[] Splits { get; }

    public RockProportions Proportions { get; }

    /// <summary>Where they condition.</summary>
    public RockSamples Samples { get; }

    public RockRecipe Recipe { get; }

    private static RockTree OneByOne(int[] types) => types is [var only] ? new(only) : new([new(types[0]), OneByOne(types[1..])]);

    private VariogramModel[] Given(IReadOnlyList<VariogramModel> given)
    {
        if (given.Count != 1 && given.Count != Splits.Length) throw Require.Invalid($"-Variogram has {given.Count} models for {Splits.Length} splits. Give one, or one for each.");
        if (given.FirstOrDefault(variogram => Math.Abs(variogram.RequireBounded("Simulation").Sill - 1) > 0.025) is { } wrong)
        {
            throw GeostatException.Of("SillFarFromOne",
                $"A latent field has a sill of 1, and {wrong} does not. An indicator's variogram is not the latent one; leave out -Variogram to have that fitted.");
        }

        return [.. Splits.Select((_, split) => given[split % given.Count].WithSill(1))];
    }

    private VariogramModel[] Fit(RockSamples samples, RockContacts? contacts, RunContext context)
    {
        if (contacts is null) throw GeostatException.Of("NoVariogram", $"There are no samples to fit a variogram to. Pipe in rows, or give -Variogram.");
        var own = Array.ConvertAll(Splits, split => SplitSamples.Of(split, samples, Proportions));
        var guesses = Array.ConvertAll(own, split => LatentAxes.Guess(split, samples.Dimension, context));
        double extent = Box.Around(samples.Locations).Size.Length is > 0 and var size ? size : 1;
        var fallback = guesses.FirstOrDefault(guess => guess is not null) ?? new(StructureType.Cubic, 1, extent / 4);

        var variograms = new VariogramModel[Splits.Length];
        context.For(Splits.Length, split =>
        {
            bool isSmooth = contacts.KeepsApart(Splits[split]);
            variograms[split] = LatentFit.Fit(own[split], guesses[split] ?? fallback, isSmooth, context);
        });
        return variograms;
    }
}
