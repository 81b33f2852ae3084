using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Reporting;

/// <summary>Frees and Valdez's Q-Q plot: each candidate's K function against that of the samples. A good fit follows the diagonal.</summary>
[Plot("KFunction", typeof(CopulaFit))]
internal sealed class KFunctionPlotter : Plotter
{
    private const int MostCandidates = 6, MostPairs = 6;

    public override Figure Draw(PlotRequest request) => new([.. request.All<CopulaFit>().SelectMany(fit => Draw(fit, request.Context))]);

    public static IEnumerable<Panel> Draw(CopulaFit fit, RunContext context)
    {
        if (fit.Data.Taus.Length > MostPairs) context.Warn($"The plot shows the first {MostPairs} of {fit.Data.Taus.Length} pairs of variables.");
        double[][] observed = [.. KendallFunction.Observed(fit.Data).Chunk(KendallFunction.LevelCount)];
        var curves = fit.Candidates.Take(MostCandidates)
            .Select(candidate => (candidate, K: KendallFunction.Expected(candidate.Copula.Formulas, fit.Data, context).Chunk(KendallFunction.LevelCount).ToArray())).ToList();
        foreach (var (index, (first, second)) in Ranks.Pairs(fit.Dimension).Take(MostPairs).Index())
        {
            string note = $"{curves.Count} of {fit.Candidates.Length} candidates, best first" + (fit.Data.Taus[index] < 0 ? $"; {fit.Property[first]} is reversed" : "");
            var panel = new Panel($"K function of {fit.Property[first]} and {fit.Property[second]}", "Samples", "Copula", note).Diagonal().FromZero(x: true);
            panel.X.Maximum = panel.Y.Maximum = 1;
            foreach (var (rank, (candidate, k)) in curves.Index())
            {
                panel.Line(observed[index].Zip(k[index]), candidate.Rotation == 0 ? $"{candidate.Family}" : $"{candidate.Family} {candidate.Rotation}", Palette.Series(rank), rank == 0 ? 2.5 : 1.2);
            }

            yield return panel;
        }
    }
}
