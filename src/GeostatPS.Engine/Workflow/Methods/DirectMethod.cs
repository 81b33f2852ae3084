using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

internal sealed class DirectMethod : IPartMethod
{
    public IEnumerable<BlockModel> Simulate(PartJob job)
    {
        var variograms = job.Variograms;
        if (job.Part.Fit is not null) variograms = [job.FitToLags(job.Samples.MergeDuplicates(job.Context.Quiet), sill: null)];
        return DirectSimulation.Simulate(job.Samples, job.Cells, job.With(new DirectOptions { Variograms = variograms }), job.Context);
    }
}
