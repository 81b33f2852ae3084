using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Checks;

/// <summary>Judges a stream of realizations against the model and the data that they were made from. It keeps none of them.</summary>
/// <param name="tolerance">The bias that is let pass beyond noise; left out, 0.05 for Gaussian simulation and 0.08 for direct.</param>
/// <param name="properties">Left out, all.</param>
public sealed class RealizationChecker(double? tolerance = null, IReadOnlyList<string>? properties = null)
{
    private const int FewRealizations = 10;
    private readonly double? tolerance = tolerance is { } given ? Require.Between(given, 0, 1, "-Tolerance") : null;
    private readonly HashSet<(int Seed, int Index)> seen = [];
    private BlockModel? first;
    private SimulationRecipe? latest;
    private VariableAudit[] audits = [];
    private CorrelationAudit? correlations;
    private RockAudit? rocks;
    private Lazy<Probes>? sharedProbes;

    /// <summary>After <see cref="Finish"/>, a line for each check that had nothing to test. Those are not among its results.</summary>
    public IReadOnlyList<string> Untested { get; private set; } = [];

    public void Add(BlockModel realization, RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (realization.Recipe is RockRecipe rockRecipe && latest is null)
        {
            AddRocks(realization, rockRecipe);
            return;
        }

        if (rocks is not null) throw Mixed(realization);
        var recipe = realization.Recipe as SimulationRecipe ?? throw GeostatException.Of("NoRecipe",
            $"This block model does not know how it was made. Test realizations as they come from a simulator or from a Parquet file, without -BlockFactor, Resize-BlockModel or a back-transform.");
        first ??= Start(realization, recipe, context);
        realization.RequireSameCells(first.Grid);
        if (recipe != latest && Unseeded(recipe) != Unseeded(latest!)) throw Mixed(realization);

        latest = recipe;
        RequireNew(recipe.Seed, realization.Index);

        foreach (var audit in audits) audit.Add(realization.Column(audit.Name));
        correlations?.Add(realization);
    }

    public IReadOnlyList<CheckResult> Finish(RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (first is null) throw GeostatException.Of("NoRealizations", $"There is no realization to test.");
        if (seen.Count == 1) context.Warn($"One realization says nothing of fluctuation, so only its data were checked. Test 50 or more.");
        else if (seen.Count < FewRealizations) context.Warn($"With {seen.Count} realizations only gross faults can show. Test 50 or more.");
        CheckResult[] all = rocks?.Judge(tolerance ?? 0.05, context) ?? JudgeGrades(latest!, context);
        Untested = [.. all.Where(check => check.IsUntested).Select(check => $"{check.Check} of '{check.Property}' was not tested. {check.Advice}")];
        return Array.FindAll(all, check => !check.IsUntested);
    }

    private CheckResult[] JudgeGrades(SimulationRecipe recipe, RunContext context)
    {
        double bias = tolerance ?? (recipe.IsGaussian ? 0.05 : 0.08);
        Lazy<JointExpectations>? joint = recipe.Joint is null
            ? null
            : new(() => new((SimulationRecipe)first!.Recipe!, first.Grid, sharedProbes!.Value, context));
        return [.. audits.SelectMany(audit => audit.Judge(bias, joint, context)), .. correlations?.Judge(bias, context) ?? []];
    }

    /// <summary>The only cells whose values the checks of a recipe depend on.</summary>
    internal static IEnumerable<int> CellsRead(SimulationRecipe recipe, CellLayout layout, RunContext context)
    {
        var checker = new RealizationChecker();
        checker.Prepare(recipe, recipe.Property, layout, context);
        return checker.audits.SelectMany(audit => audit.CellsRead);
    }

    private static GeostatException Mixed(BlockModel realization) => GeostatException.Of("MixedRealizations",
        $"Realization {realization.Index} was made from other data or settings than the first. Test one model at a time.");

    private void RequireNew(int seed, int index)
    {
        if (!seen.Add((seed, index))) throw GeostatException.Of("MixedRealizations", $"Realization {index} arrived twice, which would understate the noise. Pass each once.");
    }

    private void AddRocks(BlockModel realization, RockRecipe recipe)
    {
        static string Unseeded(RockRecipe made) => new RockRecipe(made.Content with { Seed = 0 }).ToJson();
        first ??= realization;
        realization.RequireSameCells(first.Grid);
        if (recipe != first.Recipe && Unseeded(recipe) != Unseeded((RockRecipe)first.Recipe!)) throw Mixed(realization);
        RequireNew(recipe.Seed, realization.Index);
        (rocks ??= new(recipe, realization.Grid)).Add(realization.Select(properties).Column(recipe.Property));
    }

    private BlockModel Start(BlockModel realization, SimulationRecipe recipe, RunContext context)
    {
        // A model file keeps the scores of an MSNT beside its properties, which are what is judged.
        var names = realization.Resolve(properties).Where(name => properties is [_, ..] || recipe.Joint is null || ColumnNames.Has(recipe.Property, name));
        Prepare(recipe, names, realization.Grid, context);
        return realization;
    }

    private void Prepare(SimulationRecipe recipe, IEnumerable<string> names, CellLayout layout, RunContext context)
    {
        latest = recipe;
        SimulatedVariable[] variables = [.. names.Select(recipe.Variable)];
        Probes ProbesFor(SimulatedVariable variable) => new(layout, SearchEllipsoid.For(variable.Variogram), variable.Locations, context);
        sharedProbes = new(() => ProbesFor(recipe.Variables[0]));
        audits = Array.ConvertAll(variables, variable =>
            new VariableAudit(recipe, variable.Name, layout, recipe.Joint is null ? ProbesFor(variable) : sharedProbes.Value));
        bool together = recipe.Joint is not null || recipe.Method == SimulationMethod.DirectCosimulation;
        if (together && variables is [{ Locations: [_, ..] }, _, ..]) correlations = new(variables, sharedProbes.Value);
    }

    /// <summary>What makes two runs the same model. The seed orders ties, so the scores and the tables may differ a little.</summary>
    private static string Unseeded(SimulationRecipe recipe) => new SimulationRecipe(recipe.Method, 0,
        [.. recipe.Variables.Select(variable => variable with { Transform = null, Conditioning = variable.Values })], recipe.Settings).ToJson();
}
