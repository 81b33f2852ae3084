using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Exact Gaussian simulation from the Cholesky factor of the covariances of all data and cells (Davis, 1987).</summary>
public static class MatrixSimulation
{
    /// <summary>The most samples and cells together. Time grows as the cube of their number, and memory as its square.</summary>
    public const int MostPoints = 12_000;

    /// <summary>Checks the input and factors at once; the realizations are drawn as they are asked for.</summary>
    /// <param name="samples">Null for an unconditional simulation.</param>
    /// <param name="options">Those of the search, the path and the kriging do not apply, and are refused.</param>
    public static IEnumerable<BlockModel> Simulate(Samples? samples, CellLayout layout, GaussianOptions options, RunContext? context = null)
    {
        context ??= RunContext.Default;
        if (options.HasSequentialChoices || options is not { Neighbors: SimulationOptions.DefaultNeighbors, ParameterUncertainty: false, LineCount: null, IsJoint: false })
        {
            throw Require.Invalid($"Matrix simulation is exact: it has no search, path, lines, copula, secondary, variance factor or parameter uncertainty. Use Invoke-SgSim or Invoke-TbSim for those.");
        }

        long points = (long)layout.ActiveCount + (samples?.Count ?? 0);
        if (points > MostPoints)
        {
            throw GeostatException.Of("TooLarge",
                $"Matrix simulation takes at most {MostPoints:N0} samples and cells together, and these are {points:N0} ({CholeskyFactor.Bytes(points) / (1 << 30):N1} GB). Use Invoke-SgSim.");
        }

        Require.Memory(Conditioning.Names(samples, options).Count * CholeskyFactor.Bytes(points), $"The matrix of {points:N0} samples and cells", "Use Invoke-SgSim.");
        var variables = GaussianVariables.Prepare(samples, layout, options, context);
        var factors = Array.ConvertAll(variables, variable => new Factored(variable, layout, options.Seed, context));
        var recipe = new SimulationRecipe(SimulationMethod.Matrix, options.Seed, variables, new Dictionary<string, string> { ["AssignToNode"] = $"{options.AssignToNode}" });
        return RealizationStream.Run(layout, recipe, options, () => (firstIndex, run) => Array.ConvertAll(factors, factor => factor.Draw(firstIndex, run)), context);
    }

    private sealed unsafe class Factored
    {
        private const int Width = Lanes.Count;
        private readonly SimulatedVariable variable;
        private readonly SimulationPath path;
        private readonly CholeskyFactor matrix;
        private readonly RandomKey key;

        /// <summary>The simple kriging estimate at each node, from all the data.</summary>
        private readonly double[] means;

        public Factored(SimulatedVariable variable, CellLayout layout, int seed, RunContext context)
        {
            // Coarse nodes first keeps a smooth covariance's factor stable: the rows that are dropped come last.
            (this.variable, key) = (variable, variable.DrawKey(seed));
            path = new(layout, variable.Locations, SearchEllipsoid.For(variable.Variogram), seed, 0, context);
            int[] slots = [.. Enumerable.Range(0, path.Locations.Length)];
            matrix = new(slots.Length);
            context.For(slots.Length, i => KrigingSystem.Covariances(variable.Variogram, path.Locations, slots.AsSpan(0, i + 1), path.Locations[i], matrix.Row(i)));
            matrix.Factor(slots.Length, 1e-7, context);

            double[] innovations = [.. variable.Conditioning, .. new double[path.NodeCount]];
            matrix.Forward(innovations);
            means = [.. slots.Skip(path.DataCount).Select(slot => CholeskyFactor.Dot(matrix.Row(slot), innovations, path.DataCount))];
        }

        public LaneField Draw(int firstIndex, RunContext context)
        {
            var field = GaussianDrawer.NewField(path, variable);
            var noise = new AlignedBuffer(path.NodeCount + LaneNoise.Group);
            LaneNoise.Fill(key, firstIndex, 0, path.NodeCount, noise.Pointer);
            for (int node = 0; node < path.NodeCount; node++)
            {
                context.ThrowIfStopped();
                int slot = path.DataCount + node;
                Multiply(matrix.Row(slot)[path.DataCount..], noise.Pointer, means[node], field.Values + (long)slot * Width);
            }

            GC.KeepAlive(noise);
            return field;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Multiply(ReadOnlySpan<double> row, float* noise, double mean, float* target)
        {
            for (int lane = 0; lane < Width; lane += 2 * PortableLanes.Count)
            {
                PortableLanes first = PortableLanes.All((float)mean), second = first;
                int other = (lane + PortableLanes.Count) % Width;
                for (int j = 0; j < row.Length; j++)
                {
                    var entry = PortableLanes.All((float)row[j]);
                    first = PortableLanes.Fma(entry, PortableLanes.Load(noise + j * Width + lane), first);
                    second = PortableLanes.Fma(entry, PortableLanes.Load(noise + j * Width + other), second);
                }

                first.Store(target + lane);
                second.Store(target + other);
            }
        }
    }
}
