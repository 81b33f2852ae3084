using GeostatPS.Engine.Checks;
using GeostatPS.Engine.Data;

namespace GeostatPS.Commands.Checks;

/// <summary>Says whether realizations reproduce their data and their model.</summary>
/// <remarks>
/// <para>It checks that the data are honoured, and the mean, variance, histogram and variogram, and the bias of the mean in original
/// units. Each is compared with what simple kriging from the data predicts for this grid, and may differ by the noise of this many
/// realizations plus -Tolerance. A realization knows how it was made, so no other input is needed.</para>
/// <para>It also checks the model against the samples: its variogram, its mean against an estimate that does not use the weights, and
/// the correlations of properties that were simulated together. A check with nothing to test is left out, and -Detailed says so.</para>
/// <para>For rock types it checks the samples, the proportions and the indicator variograms.</para>
/// <para>It emits true or false, for Pester's Should -BeTrue, and a warning for each failed check. Realizations are not kept. Test them before Resize-BlockModel.</para>
/// </remarks>
/// <example>
/// <code>Invoke-SgSim -Grid (New-GridDefinition 30, 30) -Variogram '0.1 Nug + 0.9 Sph(10)' -Count 50 | Test-Realization</code>
/// True, for a sound simulation.
/// </example>
/// <example>
/// <code>
/// Invoke-SgSim -Grid (New-GridDefinition 30, 30) -Variogram '0.1 Nug + 0.9 Sph(10)' -Count 50 -VarianceFactor 1.3 |
///     Test-Realization -Detailed | Where-Object Passed -eq $false
/// </code>
/// Lists the checks that an inflated variance fails, with what to change.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Realization")]
[OutputType(typeof(bool), typeof(CheckResult))]
public sealed class TestRealizationCommand : BlockModelCommand
{
    private RealizationChecker? checker;

    /// <summary>The variables to test; default all.</summary>
    [Parameter(Position = 0)]
    public string[]? Property { get; set; }

    /// <summary>
    /// The bias that is let pass beyond noise: this share of a variance, twice it of a variogram, and half of it in standard deviations for a
    /// mean and in probability for the histogram. Default 0.05 for Gaussian simulation and 0.08 for direct.
    /// </summary>
    [Parameter]
    public double? Tolerance { get; set; }

    /// <summary>Emits each check with its figures and advice, in place of one boolean.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void Begin() => checker = new(Tolerance, Property);

    private protected override void Process(BlockModel model) => checker!.Add(model, Context);

    private protected override void Complete()
    {
        var checks = checker!.Finish(Context);
        foreach (var failed in checks.Where(check => !check.Passed && !Detailed)) Context.Warn($"'{failed.Property}' fails the check {failed.Check}. {failed.Advice}");
        foreach (string untested in checker.Untested)
        {
            if (Detailed || checks.Count == 0) Context.Warn($"{untested}");
            else Context.Verbose($"{untested}");
        }

        if (Detailed) WriteAll(checks);
        else WriteObject(checks.Count > 0 && checks.All(check => check.Passed));
    }
}
