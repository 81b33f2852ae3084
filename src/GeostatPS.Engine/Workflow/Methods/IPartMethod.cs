using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Workflow;

/// <summary>One way to simulate a part of a deposit. Each calls what its cmdlet calls.</summary>
internal interface IPartMethod
{
    IEnumerable<BlockModel> Simulate(PartJob job);

    static IPartMethod For(ModelMethod method, ModelPart part) => method switch
    {
        ModelMethod.Gaussian => new GaussianMethod(),
        ModelMethod.TurningBands => new TurningBandsMethod(),
        ModelMethod.Direct => new DirectMethod(),
        ModelMethod.Msnt => new MsntPartMethod(),
        _ => part.Variograms is null ? new CopulaPartMethod() : new CosimulationMethod(),
    };
}
