using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The covariances between targets and sources, without the nugget, as a matrix that is never stored. Sixteen targets
/// that are close together, one a lane, visit only those branches of the sources' tree that a structure reaches.
/// </summary>
internal sealed unsafe class CovarianceProduct
{
    private const int Width = Lanes.Count, TilesAtOnce = 16;

    /// <summary>The targets in spatial order; the last is repeated to fill the last tile.</summary>
    private readonly int[] order;
    private readonly int targetCount;
    private readonly Term[] terms;

    public CovarianceProduct(VariogramModel variogram, Point[] sources, Point[] targets, Frame frame, RunContext context)
    {
        targetCount = targets.Length;
        Point middle = PointCloud.Middle(sources);
        int[] sorted = KdTree.SpatialOrder(PointCloud.From(targets, frame, middle), Width / 2, context);
        order = [.. sorted, .. Enumerable.Repeat(sorted[^1], (Width - sorted.Length % Width) % Width)];
        Point[] ordered = Array.ConvertAll(order, target => targets[target]);
        terms = [.. variogram.Structures.Where(structure => structure.Sill > 0).Select(NewTerm)];

        Term NewTerm(VariogramStructure structure)
        {
            var index = new NeighborIndex(PointCloud.From(sources, structure.Frame, middle), context: context);
            var places = PointCloud.From(ordered, structure.Frame, middle);
            var reached = new (int, int)[order.Length / Width][];
            float reach = (float)StructureShape.Reach(structure.Type);
            context.ForRanges(reached.Length, TilesAtOnce, (first, end) =>
            {
                for (int tile = first; tile < end; tile++) reached[tile] = index.RangesNear(places, tile * Width, Width, reach);
            });
            return new(structure, index, places, reached);
        }
    }

    /// <summary>How many covariances one product takes.</summary>
    public double Work => terms.Sum(term => term.Reached.Sum(ranges => ranges.Sum(range => (double)Width * (range.End - range.Start))));

    /// <summary>For each target, the sum over the sources of weight times covariance.</summary>
    public double[] Times(double[] weights, RunContext context)
    {
        var sums = new double[order.Length];
        foreach (var term in terms)
        {
            float[] sorted = Array.ConvertAll(term.Sources.Order, source => (float)weights[source]);
            context.ForRanges(term.Reached.Length, TilesAtOnce, (first, end) =>
            {
                for (int tile = first; tile < end; tile++)
                {
                    if (Lanes.UseWide) Add<WideLanes>(term, tile, sorted, sums);
                    else Add<PortableLanes>(term, tile, sorted, sums);
                }
            });
        }

        var result = new double[targetCount];
        for (int i = 0; i < targetCount; i++) result[order[i]] = sums[i];
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add<T>(Term term, int tile, float[] weights, double[] sums) where T : unmanaged, ILanes<T>
    {
        switch (term.Structure.Type)
        {
            case StructureType.Spherical: Add<T, LaneShapes.Spherical>(term, tile, weights, sums); break;
            case StructureType.Exponential: Add<T, LaneShapes.Exponential>(term, tile, weights, sums); break;
            case StructureType.Gaussian: Add<T, LaneShapes.Gaussian>(term, tile, weights, sums); break;
            case StructureType.Cubic: Add<T, LaneShapes.Cubic>(term, tile, weights, sums); break;
            default: Add<T, LaneShapes.HoleEffect>(term, tile, weights, sums); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add<T, TShape>(Term term, int tile, float[] weights, double[] sums)
        where T : unmanaged, ILanes<T> where TShape : struct, LaneShapes.IShape
    {
        float* lanes = stackalloc float[Width];
        float[][] axes = term.Targets.Axes;
        fixed (float* sources = term.Sources.Coordinates, weight = weights, east = axes[0], north = axes[1], up = axes[2])
        {
            for (int first = tile * Width; first < (tile + 1) * Width; first += T.Count)
            {
                T x = T.Load(east + first), y = T.Load(north + first), z = T.Load(up + first);
                T sum = T.All(0);
                foreach (var (start, end) in term.Reached[tile])
                {
                    for (nint i = start; i < end; i++)
                    {
                        T dx = x - T.All(sources[3 * i]), dy = y - T.All(sources[3 * i + 1]), dz = z - T.All(sources[3 * i + 2]);
                        T correlation = TShape.Correlation(T.Fma(dx, dx, T.Fma(dy, dy, dz * dz)));
                        sum = T.Fma(T.All(weight[i]), correlation, sum);
                    }
                }

                sum.Store(lanes);
                for (int lane = 0; lane < T.Count; lane++) sums[first + lane] += term.Structure.Sill * lanes[lane];
            }
        }
    }

    /// <summary>One structure, with the points as it measures them, and for each tile of targets the runs of sources in reach.</summary>
    private sealed record Term(VariogramStructure Structure, NeighborIndex Sources, PointCloud Targets, (int Start, int End)[][] Reached);
}
