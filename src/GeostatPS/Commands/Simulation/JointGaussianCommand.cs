using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Commands.Simulation;

/// <summary>The Gaussian simulators that can join several properties.</summary>
public abstract class JointGaussianCommand : GaussianSimulationCommand
{
    private protected JointGaussianCommand()
    {
    }

    /// <summary>Joins the properties through a copula: a fit, matched by name; one from New-Copula, in the order of -Property; or the path of a saved one. -Variogram is then that of its independent scores, and one may serve all.</summary>
    [Parameter]
    [ModelInput]
    public Copula? Copula { get; set; }

    /// <summary>Joins the properties as the samples do, through Invoke-Msnt with the first as -Primary. -Variogram is then as with -Copula.</summary>
    [Parameter]
    public SwitchParameter Msnt { get; set; }

    private protected GaussianOptions JointOptions => Options with { Copula = Copula, Msnt = Msnt };
}
