using System.Globalization;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Checks;

/// <summary>From how realizations were made to the likeliest cause of a failed check.</summary>
internal static class CheckAdvice
{
    public static string Cause(SimulationRecipe recipe, SimulatedVariable variable)
    {
        string? Setting(string name) => recipe.Settings.GetValueOrDefault(name);
        bool collocated = recipe.IsGaussian && Setting("Cokriging") == nameof(SecondaryCokriging.Collocated);
        bool scaled = Setting("VarianceFactor")?.Split(", ").Any(factor => factor != "1") == true;
        if (Setting("Kriging") == "Ordinary") return "Ordinary kriging inflates the variance; use -Kriging Simple.";
        if (collocated) return $"Collocated cokriging distorts the variance; use -Cokriging Intrinsic{(scaled ? "" : ", or add -CorrectVariance")}.";
        if (scaled) return $"The variance factor is {Setting("VarianceFactor")}; leave -VarianceFactor out.";
        if (Setting("Neighbor") is { } neighbors && int.Parse(neighbors, CultureInfo.InvariantCulture) < SimulationOptions.DefaultNeighbors)
        {
            return $"{neighbors} neighbours are too few; leave -Neighbor out.";
        }

        if (Setting("SearchRadius") is not null) return "The search may be too short; leave -SearchRadius out, so that it reaches the range.";
        if (Setting("Distribution") is "Homoscedastic" or "Lognormal") return "The local distributions do not suit the histogram; use -Distribution Proportional.";
        bool smooth = variable.Variogram.Structures.Any(structure => structure.Type is StructureType.Gaussian or StructureType.HoleEffect);
        if (smooth && variable.Variogram.Nugget < 0.01 * variable.Variogram.Sill)
        {
            return "A smooth variogram with no nugget is hard to reproduce in sequence; add a nugget of 1% of the sill, or use Invoke-LuSim.";
        }

        if (Setting("Neighbor") is not null) return "The nearest neighbours alone lose part of the variogram, most of all on drillholes; leave -Neighbor out.";
        return recipe.Method switch
        {
            SimulationMethod.Matrix => "The method is exact, so the realizations were changed after they were made, or the samples do not fit the variogram.",
            SimulationMethod.SequentialGaussian => "Check that the variogram fits the samples, and try Invoke-TbSim, whose variogram has no error from a search.",
            _ => "Check that the variogram fits the samples.",
        };
    }
}
