using GeostatPS.Engine.Core;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>How realizations of rock types were made: enough to judge them later with no other input.</summary>
[StoredModel("RockRecipe", typeof(Stored))]
[TableView("Property", "Seed", "Tree", "Variogram")]
public sealed class RockRecipe : Model
{
    internal RockRecipe(Stored stored)
    {
        var samples = stored.Samples;
        int typeCount = samples.Categories.Checked().Names.Length;
        bool isWhole = samples.Types.Length == samples.Count && samples.Weights.Length == samples.Count && stored.Proportions.Length == typeCount
            && samples.Types.All(type => type >= 0 && type < typeCount)
            && RockTree.Parse(stored.Tree, samples.Categories.Names).Splits.Count() == stored.Variograms.Length;
        Content = isWhole ? stored : throw GeostatException.Of("InvalidModelFile", $"The recipe of '{samples.Name}' does not hang together. Save it again.");
    }

    public string Property => Content.Samples.Name;

    public int Seed => Content.Seed;

    /// <summary>The splits, whether they were given or found.</summary>
    public string Tree => Content.Tree;

    /// <summary>That of each split's latent field, in the order in which the tree's brackets open.</summary>
    public VariogramModel[] Variogram => [.. Content.Variograms];

    /// <summary>The share that each type was to have over the cells.</summary>
    public IReadOnlyDictionary<string, double> Proportion =>
        Content.Samples.Categories.Names.Zip(Content.Proportions).ToDictionary(StringComparer.OrdinalIgnoreCase);

    internal Stored Content { get; }

    internal override int FormatVersion => 3;

    internal override object State => Content;

    /// <param name="Varies">Whether the proportions vary in space.</param>
    internal sealed record Stored(
        int Seed, RockSamples Samples, string Tree, VariogramModel[] Variograms, double[] Proportions, bool IsConditional, bool Varies);
}
