using System.Collections.Immutable;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Kriging of a field at points, from its own values at earlier nodes and from samples that may be the field plus noise.
/// A node's results are its weights, and then its kriging standard deviation.
/// </summary>
/// <param name="field">The variogram of the field that is simulated.</param>
internal sealed unsafe class PointKriging(VariogramModel field, SampleNoise noise, int dataCount, bool ordinary) : INodeModel
{
    private const int Width = Lanes.Count;

    public int MostNeighbors => 96;

    public int ResultCount(int neighbors) => neighbors + 1;

    public Func<NodePacket, int> NewSolver(int capacity)
    {
        var lanes = new LaneSolver(field, capacity, ordinary);
        KrigingSystem? system = null;
        return packet =>
        {
            int doubtful = lanes.Solve(packet, dataCount, noise) & ((1 << packet.NodeCount) - 1);
            for (int lane = 0; doubtful >> lane != 0; lane++)
            {
                if ((doubtful >> lane & 1) == 1) SolveExactly(system ??= new(capacity), packet, lane);
            }

            return int.PopCount(doubtful);
        };
    }

    /// <summary>The plain version of <see cref="LaneSolver"/>, for the systems that are too much for single precision.</summary>
    public void SolveExactly(KrigingSystem system, NodePacket packet, int lane)
    {
        int count = packet.CountOf(lane);
        Span<Point> places = stackalloc Point[count];
        Span<double> weights = stackalloc double[count];
        for (int i = 0; i < count; i++)
        {
            places[i] = packet.Separation(lane, i);
            weights[i] = Covariance(places[i]);
            var row = system.Matrix.Row(i);
            bool IsSample(int neighbor) => packet.Slots[neighbor * Width + lane] < dataCount;
            for (int j = 0; j < i; j++)
            {
                Point apart = places[i] - places[j];
                row[j] = Covariance(apart) + (IsSample(i) && IsSample(j) ? noise.Covariance(apart) : 0);
            }

            row[i] = field.Sill + (IsSample(i) ? noise.Variance : 0);
        }

        system.Matrix.Factor(count, KrigingSystem.Rounding);
        double variance = system.Solve(weights, field.Sill, ordinary && count >= SimulationPlan.FewestForOrdinary);
        for (int i = 0; i < packet.Count; i++) packet.Results[i * Width + lane] = i < count ? (float)weights[i] : 0;
        packet.Results[packet.Count * Width + lane] = (float)Math.Sqrt(variance);
    }

    /// <summary>A node on a sample is still another value, with a nugget of its own.</summary>
    private double Covariance(Point separation) => field.Sill - field.Nugget - field.StructuredGamma(separation);
}

/// <summary>What the samples hold besides the field that is simulated.</summary>
internal sealed record SampleNoise(double Nugget, ImmutableArray<VariogramStructure> Structures)
{
    public double Variance { get; } = Nugget + Structures.Sum(structure => structure.Sill);

    /// <summary>Between two different samples.</summary>
    public double Covariance(Point separation)
    {
        double sum = 0;
        foreach (var structure in Structures) sum += structure.Sill - structure.Gamma(separation);
        return sum;
    }
}
