using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Simulation;

/// <summary>What Invoke-SgSim, Invoke-TbSim and Invoke-LuSim share.</summary>
public abstract class GaussianSimulationCommand : SimulationCommand
{
    private protected GaussianSimulationCommand()
    {
    }

    /// <summary>The variogram of the normal scores, one for each property: a model, its text, or the path of a saved one. Left out, it is fitted.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel[]? Variogram { get; set; }

    /// <summary>The values are normal scores already: they are neither transformed nor back-transformed, and their mean is zero.</summary>
    [Parameter]
    public SwitchParameter NoTransform { get; set; }

    /// <summary>Moves each sample to the centre of its cell, as GSLIB can. Where a cell has several, the nearest is kept.</summary>
    [Parameter]
    public SwitchParameter AssignToNode { get; set; }

    private protected GaussianOptions Options => WithCommon(new GaussianOptions { Variograms = Variogram, NoTransform = NoTransform, AssignToNode = AssignToNode });
}
