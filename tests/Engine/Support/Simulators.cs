using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests;

public enum Simulator
{
    Sequential,
    SequentialNearest,
    SequentialOwnPaths,
    SequentialBootstrap,
    Bands,
    BandsBootstrap,
    SequentialCopula,
    SequentialMsnt,
    BandsMsnt,
    Matrix,
    Direct,
    DirectLognormal,
    DirectNearest,
    Cosimulation,
    CosimulationNearest,
}

/// <summary>Any simulator behind one call, with one variogram for every property.</summary>
internal static class Simulators
{
    public static IEnumerable<BlockModel> Run(this Simulator simulator, Samples? samples, CellLayout layout, SimulationOptions common, RunContext? context = null)
    {
        T With<T>(T own) where T : SimulationOptions => own with
        {
            Count = common.Count,
            FirstIndex = common.FirstIndex,
            Seed = common.Seed,
            BlockFactor = common.BlockFactor,
            AssignToNode = common.AssignToNode,
            Variograms = [.. Enumerable.Repeat(common.Variograms![0], own is CosimulationOptions ? 1 : samples?.Names.Count ?? 1)],
        };
        var gaussian = With(new GaussianOptions { NoTransform = common is GaussianOptions { NoTransform: true } });
        var direct = With(new DirectOptions());
        var joint = With(new CosimulationOptions { Copula = new(Engine.Copulas.CopulaFamily.Frank, [4]) });
        return simulator switch
        {
            Simulator.Sequential => SequentialGaussian.Simulate(samples, layout, gaussian, context),
            Simulator.SequentialNearest => SequentialGaussian.Simulate(samples, layout, gaussian with { Neighbors = 24 }, context),
            Simulator.SequentialOwnPaths => SequentialGaussian.Simulate(samples, layout, gaussian with { IndependentPath = true }, context),
            Simulator.SequentialBootstrap => SequentialGaussian.Simulate(samples, layout, gaussian with { ParameterUncertainty = true }, context),
            Simulator.Bands => TurningBands.Simulate(samples, layout, gaussian, context),
            Simulator.BandsBootstrap => TurningBands.Simulate(samples, layout, gaussian with { ParameterUncertainty = true }, context),
            Simulator.SequentialCopula => SequentialGaussian.Simulate(samples, layout, gaussian with { Copula = joint.Copula }, context),
            Simulator.SequentialMsnt => SequentialGaussian.Simulate(samples, layout, gaussian with { Msnt = true }, context),
            Simulator.BandsMsnt => TurningBands.Simulate(samples, layout, gaussian with { Msnt = true }, context),
            Simulator.Matrix => MatrixSimulation.Simulate(samples, layout, gaussian, context),
            Simulator.Direct => DirectSimulation.Simulate(samples, layout, direct, context),
            Simulator.DirectLognormal => DirectSimulation.Simulate(samples, layout, direct with { Distribution = LocalDistribution.Lognormal }, context),
            Simulator.DirectNearest => DirectSimulation.Simulate(samples, layout, direct with { Neighbors = 24 }, context),
            Simulator.Cosimulation => DirectCosimulation.Simulate(samples, layout, joint, context),
            _ => DirectCosimulation.Simulate(samples, layout, joint with { Neighbors = 12 }, context),
        };
    }

    public static GaussianOptions Scores(string variogram, int count) => new() { Variograms = [VariogramModel.Parse(variogram)], Count = count, NoTransform = true };
}
