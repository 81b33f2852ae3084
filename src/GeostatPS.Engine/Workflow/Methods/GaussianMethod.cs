using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

internal sealed class GaussianMethod : IPartMethod
{
    public IEnumerable<BlockModel> Simulate(PartJob job) => SequentialGaussian.Simulate(job.Samples, job.Cells, job.Gaussian, job.Context);
}
