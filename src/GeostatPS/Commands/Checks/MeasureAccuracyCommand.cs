using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Checks;

/// <summary>Tests a simulation against holes that it did not see.</summary>
/// <remarks>
/// <para>The holes are dealt into five folds. Each fold in turn is left out, and simulated at its samples from the others, as
/// Invoke-SgSim would. The result has the bias, RMSE and slope of the mean of the realizations, and how often the interval from
/// P10 to P90 holds a sample (Coverage) and the mean of a hole (HoleCoverage). Both should be near 0.8.</para>
/// <para>Pipe the result to Export-GeostatPlot for the accuracy plot. Scattered samples are left out one by one, in the same folds.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Add-DeclusterWeight V | Measure-Accuracy V -Weight Weight</code>
/// How well the default variogram and histogram predict Walker Lake's own samples.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "Accuracy")]
[OutputType(typeof(Accuracy))]
public sealed class MeasureAccuracyCommand : SpatialSampleCommand
{
    /// <summary>The column that names each sample's hole. Left out, it is Hole, BHID or the like, or else holes are found from the locations.</summary>
    [Parameter]
    public string? Hole { get; set; }

    /// <summary>A column of declustering weights, for the histogram.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The variogram of the normal scores, one for each property. Left out, it is fitted once, to all the samples.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>How many folds the holes are dealt into; default 5.</summary>
    [Parameter]
    public int FoldCount { get; set; } = AccuracyOptions.DefaultFolds;

    /// <summary>How many realizations to make of each fold; default 96.</summary>
    [Parameter]
    public int Count { get; set; } = AccuracyOptions.DefaultCount;

    /// <summary>The seed of the folds and of the realizations; default 69069.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight, KeepPartial = true };

    private protected override void Process(Samples samples)
    {
        if (Variogram is not null && Variogram.Length != samples.Names.Count)
        {
            throw Require.Invalid($"-Variogram has {Variogram.Length} models for {samples.Names.Count} properties. Give one for each, in the same order.");
        }

        string? holeColumn = Hole ?? HoleNumbers.Column(Rows.Table);
        for (int property = 0; property < samples.Names.Count; property++)
        {
            var own = samples.Only(property);
            string[]? holes = holeColumn is null ? null : HoleNumbers.Read(Rows.Table, holeColumn, own);
            AccuracyOptions options = new() { Holes = holes, Variogram = Variogram?[property], Folds = FoldCount, Count = Count, Seed = Seed };
            WriteObject(AccuracyStudy.Measure(own, options, Context));
        }
    }
}
