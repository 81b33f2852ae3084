using GeostatPS.Engine.Simulation;

namespace GeostatPS.Commands.Simulation;

/// <summary>The path and the search that Invoke-DsSim and Invoke-DsCosim share.</summary>
public abstract class DirectSimulationCommand : SimulationCommand
{
    private protected DirectSimulationCommand()
    {
    }

    /// <summary>Gives each node this many of the nearest samples and earlier nodes; in cosimulation, locations. Left out, the neighbours are chosen stage by stage, which is more accurate.</summary>
    [Parameter]
    public int Neighbor { get; set; } = SimulationOptions.DefaultNeighbors;

    /// <summary>The search radius along the variogram's major axis, or one for each of its axes. Left out, it follows the range.</summary>
    [Parameter]
    public double[]? SearchRadius { get; set; }

    /// <summary>Moves each sample to the centre of its cell. Where a cell has several, the nearest is kept.</summary>
    [Parameter]
    public SwitchParameter AssignToNode { get; set; }

    /// <summary>Gives each realization a random path of its own. Each then takes as long as a first one.</summary>
    [Parameter]
    public SwitchParameter IndependentPath { get; set; }

    /// <summary>A simulator's own options, with the parameters of this class and of its base filled in.</summary>
    private protected T WithSearch<T>(T options) where T : SimulationOptions =>
        WithCommon(options with
        {
            GivenNeighbors = IsBound(nameof(Neighbor)) ? Neighbor : null,
            SearchRadius = SearchRadius,
            AssignToNode = AssignToNode,
            IndependentPath = IndependentPath,
        });
}
