using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

internal sealed class MsntPartMethod : IPartMethod
{
    public IEnumerable<BlockModel> Simulate(PartJob job) =>
        SequentialGaussian.Simulate(job.Samples, job.Cells, job.Gaussian with { Msnt = true, KeepsScores = true }, job.Context);
}
