using System.Collections.Immutable;
using System.Text.Json.Serialization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

public enum SimulationMethod
{
    SequentialGaussian,
    Matrix,
    Direct,
    DirectCosimulation,
    TurningBands,
}

/// <summary>How a set of realizations was made: enough to judge them later with no other input.</summary>
[StoredModel("SimulationRecipe", typeof(Stored))]
[TableView("Method", "Seed", "Property", "Variogram")]
public sealed class SimulationRecipe : Model
{
    /// <param name="settings">The choices that the method was given, by parameter name, as invariant text.</param>
    internal SimulationRecipe(SimulationMethod method, int seed, SimulatedVariable[] variables, IReadOnlyDictionary<string, string> settings, JointRecipe? joint = null)
    {
        static bool IsRagged(SimulatedVariable one) =>
            new[] { one.Values.Length, one.Conditioning.Length, one.Weights.Length, one.Sizes?.Length ?? one.Values.Length }
                .Any(length => length != one.Locations.Length);
        foreach (var v in variables.Concat(joint?.Scores ?? []).Where(IsRagged))
        {
            throw GeostatException.Of("InvalidModelFile", $"The recipe of '{v.Name}' does not have one value and weight for each sample. Save it again.");
        }

        if (joint?.Fits(variables.Length) == false) throw GeostatException.Of("InvalidModelFile", $"The recipe's joint transform does not suit its properties. Save it again.");
        Joint = joint;
        (Method, Seed, Variables, Settings) = (method, seed, variables, settings.ToImmutableSortedDictionary(StringComparer.Ordinal));
    }

    internal SimulationRecipe(Stored stored)
        : this(stored.Method, stored.Seed, stored.Variables, stored.Settings, stored.Joint)
    {
    }

    public SimulationMethod Method { get; }

    public int Seed { get; }

    public string[] Property => [.. Variables.Select(variable => variable.Name)];

    /// <summary>For each property, the variogram that was used, whether it was given or fitted. With a copula or an MSNT it is that of the property's score.</summary>
    public VariogramModel[] Variogram => [.. Variables.Select(variable => variable.Variogram)];

    /// <summary>For each property, its target histogram; null where the values stayed Gaussian.</summary>
    public NormalScoreTransform?[] Transform => [.. Variables.Select(variable => variable.Transform)];

    public IReadOnlyDictionary<string, string> Settings { get; }

    internal SimulatedVariable[] Variables { get; }

    /// <summary>Null unless independent scores were simulated in the place of the properties.</summary>
    internal JointRecipe? Joint { get; }

    /// <summary>What was kriged, one for each property.</summary>
    internal SimulatedVariable[] Kriged => Joint?.Scores ?? Variables;

    /// <summary>Whether the kriging was done on normal scores, and not in original units.</summary>
    internal bool IsGaussian => Method is SimulationMethod.SequentialGaussian or SimulationMethod.Matrix or SimulationMethod.TurningBands;

    internal override int FormatVersion => Method == SimulationMethod.TurningBands || Joint is not null ? 2 : 1;

    internal override object State => new Stored(Method, Seed, Variables, Settings, Joint);

    internal SimulatedVariable Variable(string name) => Variables[ColumnNames.Find(Property, name)];

    /// <summary>Whether a property's normal scores have another variogram than its own in this recipe. The first always has that.</summary>
    internal bool IsMixed(string name) => Joint is not null && ColumnNames.Find(Property, name) > 0;

    /// <summary>From the recipe of some scores, that of the properties which they are sent back to.</summary>
    internal SimulationRecipe Joined(SimulatedVariable[] properties, JointRecipe joint)
    {
        var way = joint.Model is MsntTransform ? Describe(("Msnt", true)) : Describe(("Copula", joint.Model));
        return new(Method, Seed, properties, Settings.Concat(way).ToDictionary(), joint);
    }

    /// <summary>The settings that the sequential simulators have, and a method's own. The default plan has no number of neighbours.</summary>
    internal static Dictionary<string, string> Describe(SimulationOptions options, params (string Name, object? Value)[] own) => Describe(
    [
        ("Neighbor", options.GivenNeighbors), ("AssignToNode", options.AssignToNode), ("IndependentPath", options.IndependentPath),
        ("SearchRadius", options.SearchRadius), .. own,
    ]);

    /// <summary>Those settings that have a value, as text.</summary>
    internal static Dictionary<string, string> Describe(params (string Name, object? Value)[] all)
    {
        static string Text(object? value) => value is IEnumerable<double> list ? string.Join(", ", list.Select(item => Text(item))) : FormattableString.Invariant($"{value}");
        return all.Where(setting => setting.Value is not null).ToDictionary(setting => setting.Name, setting => Text(setting.Value));
    }

    internal sealed record Stored(
        SimulationMethod Method, int Seed, SimulatedVariable[] Variables, IReadOnlyDictionary<string, string> Settings,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JointRecipe? Joint = null);
}

/// <summary>One property, ready to simulate. It is stored with realizations, so new members need defaults.</summary>
/// <param name="Variogram">In the units that are kriged.</param>
/// <param name="Locations">Where the samples condition, one to a location.</param>
/// <param name="Values">The samples in original units.</param>
/// <param name="Conditioning">The samples as they are kriged, with the mean taken off: normal scores, or residuals in original units.</param>
/// <param name="Mean">The mean that was taken off; zero for normal scores.</param>
/// <param name="Secondary">The secondary variable of a cokriging.</param>
/// <param name="Sizes">The size of each sample, where some are not points. Those of different size may share a location.</param>
internal sealed record SimulatedVariable(
    string Name, VariogramModel Variogram, NormalScoreTransform? Transform,
    Point[] Locations, double[] Values, double[] Conditioning, double[] Weights, double Mean = 0, SecondaryScores? Secondary = null, Point[]? Sizes = null)
{
    /// <summary>The key of this variable's random numbers, the same in every simulator that draws it alone.</summary>
    public RandomKey DrawKey(int seed) => Key(seed, "draws");

    /// <summary>The key for one of the random parts of this variable.</summary>
    public RandomKey Key(int seed, string part) => RandomKey.For(seed, $"{part} of {Name.Trim()}");
}

/// <summary>A secondary variable as normal scores, in each cell (NaN where masked) and at each sample.</summary>
internal sealed record SecondaryScores(double Correlation, float[] AtCells, double[] AtSamples);
