using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

internal sealed class CosimulationMethod : IPartMethod
{
    public IEnumerable<BlockModel> Simulate(PartJob job)
    {
        var joint = job.Part.Variograms![0] as CoregionalizationModel;
        CosimulationOptions options = new() { Coregionalization = joint, Variograms = joint is null ? job.Variograms : null };
        return DirectCosimulation.Simulate(job.Samples, job.Cells, job.With(options), job.Context);
    }
}
