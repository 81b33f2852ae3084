using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>Something that a small domain may not support. The reason then stands in its place, and the run goes on.</summary>
internal sealed record Attempt<T>(T? Value, string? Reason) where T : class;

/// <summary>The evidence on one property in one domain.</summary>
internal sealed class PropertyReview
{
    private const int BootstrapDraws = 400;

    public PropertyReview(Deposit deposit, PartSummary summary, int property, RunContext context)
    {
        (Summary, Property) = (summary, property);
        Samples = Part.Samples.Only(property);
        Weighted = new(Samples.Values[0], Samples.Weights);
        Uncapped = Part.Uncapped.Only(property);
        var merged = Samples.MergeDuplicates(context);
        var recipe = summary.Recipe;
        bool isOfScores = recipe.IsGaussian && !recipe.IsMixed(Name);
        Samples Scores() => merged.With(merged.Names, [NormalScores.Fit(merged, null, context).Scores]);
        ScoreVariogram = Try(() => isOfScores ? Variogram : AutomaticVariogram.Fit(Scores(), 1, context));
        VariogramModel OfScores() => ScoreVariogram.Value ?? throw GeostatException.Of("NoVariogram", $"{ScoreVariogram.Reason}");

        Accuracy = Try(() => MeasureAccuracy(deposit, recipe.IsGaussian ? OfScores() : Variogram, context));
        Lags = Try(() => MeasureLags(context));
        Map = Try(() => VariogramMap.Of(Scores(), across: 0, up: 1, context));
        Effect = Try(() => new ProportionalEffect(Samples, new(Samples, null, new(), context), 0, context));
        MeanUncertainty Bootstrap(VariogramModel? model) => BootstrapMeanUncertainty.Estimate(merged, model, BootstrapDraws, Part.Seed, context);
        Bootstraps = Try<MeanUncertainty[]>(() => [Bootstrap(null), Bootstrap(OfScores())]);
    }

    public PartSummary Summary { get; }

    /// <summary>Among those of its part.</summary>
    public int Property { get; }

    public ModelPart Part => Summary.Part;

    public string Name => Part.Samples.Names[Property];

    public string Label => Part.Label(Name);

    /// <summary>Capped and weighted.</summary>
    public Samples Samples { get; }

    public Samples Uncapped { get; }

    public Histogram Weighted { get; }

    /// <summary>The one that was simulated with.</summary>
    public VariogramModel Variogram => Summary.Recipe.Variogram[Property];

    /// <summary>That of the property's own normal scores.</summary>
    public Attempt<VariogramModel> ScoreVariogram { get; }

    public Attempt<Accuracy> Accuracy { get; }

    /// <summary>Along each axis of the variogram, or as the model file asks in one set.</summary>
    public Attempt<VariogramLag[][]> Lags { get; }

    public Attempt<VariogramMap> Map { get; }

    public Attempt<ProportionalEffect> Effect { get; }

    /// <summary>The plain one, and the spatial one.</summary>
    public Attempt<MeanUncertainty[]> Bootstraps { get; }

    private static Attempt<T> Try<T>(Func<T> make) where T : class
    {
        try
        {
            return new(make(), null);
        }
        catch (GeostatException error)
        {
            return new(null, error.Message.Split(". ")[0].TrimEnd('.'));
        }
    }

    private Accuracy MeasureAccuracy(Deposit deposit, VariogramModel variogram, RunContext context)
    {
        AccuracyOptions options = new()
        {
            Holes = deposit.Data.HolesOf(Samples),
            Variogram = variogram,
            Seed = Part.Seed,
            IsDirect = !Summary.Recipe.IsGaussian,
        };
        return AccuracyStudy.Measure(Samples, options, context) with { Domain = Part.Domain.Name };
    }

    private VariogramLag[][] MeasureLags(RunContext context)
    {
        var variable = Summary.Recipe.Kriged[Property];
        var kriged = new Samples([Label], [variable.Conditioning], variable.Locations, Samples.Dimension);
        double scale = Summary.Recipe.IsGaussian ? 1 : variable.Variogram.Sill / new Histogram(variable.Conditioning).Variance;
        VariogramLag[][] sets = Part.Fit is { } fit
            ? [[.. ExperimentalVariogram.Measure(kriged, fit.Lags, context)]]
            : AxisLags.Measure(kriged, Variogram, context);
        return Array.ConvertAll(sets, lags => Array.ConvertAll(lags, lag => lag with { Value = lag.Value * scale }));
    }
}
