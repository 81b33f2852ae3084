using GeostatPS.Engine.Core;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Uncertainty;

/// <summary>For methods that need the variogram of normal scores, and use its shape alone.</summary>
internal static class ScoreVariogram
{
    public static VariogramModel Standardized(VariogramModel variogram, RunContext context)
    {
        if (Math.Abs(variogram.Sill - 1) > 0.025)
        {
            context.Warn($"The variogram has a sill of {variogram.Sill:G4}, and is scaled to the sill of normal scores, 1. Fit it to ConvertTo-NormalScore's column with New-VariogramFit -Sill 1.");
        }

        return variogram.WithSill(1);
    }
}
