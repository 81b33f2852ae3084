using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using MathNet.Numerics.Statistics;

namespace GeostatPS.Engine.Checks;

/// <summary>Real samples seldom lie on the centre of a cell. The cell around one must have its type about as often as the model says.</summary>
internal sealed class RockNearness
{
    private const int MostSamples = 300, FewestSamples = 20;

    /// <summary>The share of the way from the expected agreement down to that of chance which is allowed.</summary>
    private const double Slack = 0.3;

    private readonly RockRecipe.Stored recipe;
    private readonly Grid grid;
    private readonly (int Cell, int Sample)[] held;
    private readonly RunningStatistics agreement = new();

    public RockNearness(RockRecipe.Stored recipe, Grid grid)
    {
        (this.recipe, this.grid) = (recipe, grid);
        var located = recipe.Samples.Locations.Select((location, sample) => (Cell: grid.Locate(location), Sample: sample));
        var inside = located.Where(one => one.Cell >= 0 && grid.IsActive(one.Cell)).ToList();
        int step = 1 + inside.Count / MostSamples;
        held = [.. inside.Where((_, number) => number % step == 0)];
    }

    public bool CanJudge => held.Length >= FewestSamples;

    public IEnumerable<int> Cells => held.Select(one => one.Cell);

    public void Add(CellValues codes)
    {
        double[] own = recipe.Samples.Categories.Codes;
        agreement.Push(held.Average(one => codes.At(one.Cell) == own[TypeOf(one.Sample)] ? 1.0 : 0));
    }

    /// <summary>The expected figure knows of one sample at a time. The others can only help, so more agreement is no fault.</summary>
    public CheckResult Judge()
    {
        double Share(int sample) => Math.Max(1e-9, recipe.Proportions[TypeOf(sample)]);
        double Kept(int cell, int sample)
        {
            Point offset = grid.Centre(cell) - recipe.Samples.Locations[sample];
            return RockPairs.Together(recipe, TypeOf(sample), offset) / Share(sample);
        }

        double expected = Math.Clamp(held.Average(one => Kept(one.Cell, one.Sample)), 0, 1);
        double chance = held.Average(one => Share(one.Sample));
        double allowed = Slack * Math.Max(0, expected - chance) + 3 * Math.Sqrt(expected * (1 - expected) / held.Length);
        bool passed = agreement.Mean >= expected - allowed;
        string advice = FormattableString.Invariant(
            $"Too low: {agreement.Mean:P0} of the samples' cells have their type, against {expected:P0}. Check the coordinates, or use smaller cells.");
        return new(recipe.Samples.Name, "Near the samples", passed, expected, agreement.Mean, allowed, passed ? "" : advice);
    }

    private int TypeOf(int sample) => recipe.Samples.Types[sample];
}
