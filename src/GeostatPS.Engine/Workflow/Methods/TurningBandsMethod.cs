using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

internal sealed class TurningBandsMethod : IPartMethod
{
    public IEnumerable<BlockModel> Simulate(PartJob job) =>
        TurningBands.Simulate(job.Samples, job.Cells, job.Gaussian with { LineCount = job.Settings.LineCount }, job.Context);
}
