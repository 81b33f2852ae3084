using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>Some realizations of one part, and the model file's settings as the simulators take them.</summary>
/// <param name="Cells">Those that the part may come to fill.</param>
internal sealed record PartJob(ModelSettings Settings, ModelPart Part, Grid Cells, Batch Range, RunContext Context)
{
    public Samples Samples => Part.Samples;

    /// <summary>Null when they are to be fitted.</summary>
    public VariogramModel[]? Variograms => Part.Variograms?.Select(OfOneProperty).ToArray();

    public GaussianOptions Gaussian => With(new GaussianOptions
    {
        Variograms = Variograms,
        FitVariogram = Part.Fit is null ? null : scores => FitToLags(scores, sill: 1),
        ParameterUncertainty = Settings.ParameterUncertainty,
    });

    public T With<T>(T options) where T : SimulationOptions => options with
    {
        FirstIndex = Range.First,
        Count = Range.Count,
        Seed = Part.Seed,
        GivenNeighbors = Settings.Neighbor,
        SearchRadius = Settings.SearchRadius,
    };

    public VariogramModel FitToLags(Samples samples, double? sill) =>
        VariogramFit.Fit(ExperimentalVariogram.Measure(samples, Part.Fit!.Lags, Context), Part.Fit.Options(sill), Context);

    private static VariogramModel OfOneProperty(Model model) => model as VariogramModel
        ?? throw SettingsBinder.Invalid($"Variogram names a {model.GetType().Name}, where the variogram of one property is needed.");
}
