using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Checks;

/// <summary>A sample or a cell: its support, and which of the recipe's properties it is of.</summary>
internal readonly record struct Site(Support Support, int Property);

internal delegate double SiteCovariance(in Site a, in Site b);

/// <summary>All the samples that inform one variable, and the covariance between any two sites.</summary>
internal sealed class ConditioningData
{
    private readonly VariogramModel variogram;
    private readonly CellLayout layout;
    private readonly CoregionalizationModel? joint;
    private readonly bool pointsOnly;

    public ConditioningData(SimulatedVariable variable, SimulationRecipe recipe, CellLayout layout)
    {
        (variogram, this.layout) = (variable.Variogram, layout);
        pointsOnly = recipe.IsGaussian || (variable.Sizes is null && layout is not PointSet { HasSizes: true });

        // Cosimulated properties add next to nothing where this one is measured too, and a great deal where it is not.
        bool shared = recipe.Method == SimulationMethod.DirectCosimulation && recipe.Variables.Any(other => other.Locations.Except(variable.Locations).Any());
        joint = shared ? CoregionalizationModel.Parse(recipe.Settings["Coregionalization"]) : null;
        SimulatedVariable[] sources = shared ? recipe.Variables : [variable];
        Property = Array.FindIndex(sources, source => source.Name == variable.Name);
        Sites = [.. sources.SelectMany((source, property) => source.Locations.Select((location, i) => new Site(new(location, source.Sizes?[i] ?? default), property)))];
        Values = [.. sources.SelectMany(source => source.Conditioning)];
    }

    /// <summary>The variable's own place among the properties.</summary>
    public int Property { get; }

    public Site[] Sites { get; }

    /// <summary>As they are kriged.</summary>
    public double[] Values { get; }

    /// <summary>Whether the sites are points of one property.</summary>
    public bool IsPlain => joint is null && pointsOnly;

    public int PropertyCount => joint?.Count ?? 1;

    /// <summary>The cells that are samples. A block is not the cell at its centre, nor a point the sized cell around it.</summary>
    public static (int Cell, int Datum)[] OnCells(SimulatedVariable variable, bool gaussian, CellLayout layout)
    {
        if (!gaussian && layout is PointSet { HasSizes: true }) return [];
        int[] points = [.. Enumerable.Range(0, variable.Locations.Length).Where(i => (variable.Sizes?[i] ?? default) == default)];
        return Array.ConvertAll(CellSlots.OnData(CellSlots.Find(layout, Array.ConvertAll(points, i => variable.Locations[i])).Slots, points.Length), at => (at.Cell, points[at.Datum]));
    }

    /// <summary>For one thread.</summary>
    public SiteCovariance NewCovariance()
    {
        if (IsPlain) return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (in a, in b) => variogram.Covariance(a.Support.Centre - b.Support.Centre);
        if (joint is null)
        {
            var supports = SupportPlanner.NewCovariance(variogram, layout as Grid);
            return (in a, in b) => supports.Between(a.Support, b.Support);
        }

        double[][,] sills = [.. joint.Sills.Select(matrix => matrix.ToArray())];
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (in a, in b) =>
        {
            double sum = 0;
            for (int s = 0; s < sills.Length; s++) sum += sills[s][a.Property, b.Property] * joint.Shapes[s].Covariance(a.Support.Centre - b.Support.Centre);
            return sum;
        };
    }
}
