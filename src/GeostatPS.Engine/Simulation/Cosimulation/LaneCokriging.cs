using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Cokriges 16 nodes at once in single precision, one a lane, from neighbours that have every property. The properties are
/// solved in groups: all together for full cokriging, each alone for collocated. Matrices are packed lower triangles, with
/// a row for each property of a group at each site; the node is the last site.
/// </summary>
/// <param name="model">With direct sills of 1.</param>
internal sealed unsafe class LaneCokriging(CoregionalizationModel model, int neighbors, int group)
{
    /// <summary>A pivot below this leaves too few digits in single precision.</summary>
    private const float LeastPivot = 1e-3f;
    private const int Width = Lanes.Count;

    private readonly int properties = model.Count, size = neighbors * group, pairs = Triangle(neighbors + 1);
    private readonly float[][,] sills = [.. model.Sills.Select(sill => sill.Map(value => (float)value).ToArray())];
    private readonly AlignedBuffer sites = new(3 * (neighbors + 1)), correlations = new(model.Shapes.Length * Triangle(neighbors + 1));
    private readonly AlignedBuffer matrix = new(Triangle((neighbors + 1) * group + 3)), inverse = new(neighbors * group), least = new(1);

    /// <summary>Writes each property's weights, then the lower triangle of the errors' covariances. Returns a bit for each lane that needs double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Solve(Point[] locations, int firstSlot, int* slots, float* weights, float* errors, bool portable = false)
    {
        bool wide = Lanes.UseWide && !portable;
        for (int s = 0; s < sills.Length; s++)
        {
            var structure = model.Shapes[s].Structures.FirstOrDefault();
            if (structure is not null) Place(structure.Frame, locations, firstSlot, slots);
            if (wide) Correlate<WideLanes>(structure, s, 0);
            else for (int lane = 0; lane < Width; lane += PortableLanes.Count) Correlate<PortableLanes>(structure, s, lane);
        }

        if (wide) SolveLanes<WideLanes>(weights, errors, 0);
        else for (int lane = 0; lane < Width; lane += PortableLanes.Count) SolveLanes<PortableLanes>(weights + lane, errors + lane, lane);
        int doubtful = 0;
        for (int lane = 0; lane < Width; lane++) doubtful |= least.Pointer[lane] >= LeastPivot ? 0 : 1 << lane;
        return doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Triangle(int rows) => rows * (rows + 1) / 2;

    /// <summary>The neighbours' separations from the node, in ranges. An absent one goes far from all others, where it gets no weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(Frame frame, Point[] locations, int firstSlot, int* slots)
    {
        for (int lane = 0; lane < Width; lane++)
        {
            Point node = locations[Math.Min(firstSlot + lane, locations.Length - 1)];
            float* site = sites.Pointer + lane;
            for (int j = 0; j < neighbors; j++, site += 3 * Width)
            {
                int slot = slots[j * Width + lane];
                Point scaled = slot < 0 ? new(1e7 * (j + 1)) : frame.Apply(locations[slot] - node);
                (site[0], site[Width], site[2 * Width]) = ((float)scaled.X, (float)scaled.Y, (float)scaled.Z);
            }
        }
    }

    private void Correlate<T>(VariogramStructure? structure, int shape, int lane) where T : unmanaged, ILanes<T>
    {
        float* target = correlations.Pointer + shape * pairs * Width + lane;
        switch (structure?.Type)
        {
            case null: for (int a = 1; a <= neighbors + 1; a++) T.All(1).Store(target + (Triangle(a) - 1) * Width); break;
            case StructureType.Spherical: Correlate<T, LaneShapes.Spherical>(target, lane); break;
            case StructureType.Exponential: Correlate<T, LaneShapes.Exponential>(target, lane); break;
            case StructureType.Gaussian: Correlate<T, LaneShapes.Gaussian>(target, lane); break;
            case StructureType.Cubic: Correlate<T, LaneShapes.Cubic>(target, lane); break;
            default: Correlate<T, LaneShapes.HoleEffect>(target, lane); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correlate<T, TShape>(float* target, int lane) where T : unmanaged, ILanes<T> where TShape : struct, LaneShapes.IShape
    {
        float* first = sites.Pointer + lane;
        for (float* a = first; a <= first + 3 * neighbors * Width; a += 3 * Width)
        {
            for (float* b = first; b <= a; b += 3 * Width, target += Width)
            {
                T x = T.Load(a) - T.Load(b), y = T.Load(a + Width) - T.Load(b + Width), z = T.Load(a + 2 * Width) - T.Load(b + 2 * Width);
                TShape.Correlation(T.Fma(x, x, T.Fma(y, y, z * z))).Store(target);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLanes<T>(float* weights, float* errors, int lane) where T : unmanaged, ILanes<T>
    {
        T smallest = T.All(1);
        float* rows = matrix.Pointer + lane;
        for (int first = 0; first < properties; first += group)
        {
            Fill<T>(first, lane);
            smallest = T.Min(smallest, Factor<T>(lane));
            for (int i = 0; i < group; i++)
            {
                float* row = rows + Triangle(size + i) * Width;
                for (int j = 0; j <= i; j++) Remainder<T>(row, rows + Triangle(size + j) * Width, size, size + j).Store(errors + (Triangle(first + i) + first + j) * Width);
            }

            for (int i = 0; i < group; i++) Substitute<T>(rows + Triangle(size + i) * Width, weights + (first + i) * size * Width, lane);
        }

        for (int i = 1; i < properties && group == 1; i++)
        {
            for (int j = 0; j < i; j++) CrossError<T>(i, j, weights, lane).Store(errors + (Triangle(i) + j) * Width);
        }

        smallest.Store(least.Pointer + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill<T>(int first, int lane) where T : unmanaged, ILanes<T>
    {
        for (int s = 0; s < sills.Length; s++)
        {
            T keep = T.Bits(s == 0 ? 0 : uint.MaxValue);
            for (int row = 0; row < size + group; row++)
            {
                var (site, i) = Math.DivRem(row, group);
                float* source = correlations.Pointer + (s * pairs + Triangle(site)) * Width + lane, start = matrix.Pointer + Triangle(row) * Width + lane;
                for (int j = 0; j < group; j++)
                {
                    T sill = T.All(sills[s][first + i, first + j]);
                    for (float* entry = start + j * Width, correlation = source; entry <= start + row * Width; entry += group * Width, correlation += Width)
                    {
                        T.Fma(sill, T.Load(correlation), T.Load(entry) & keep).Store(entry);
                    }
                }
            }
        }
    }

    /// <summary>Cholesky's method on the neighbours' columns, which leaves the forward solutions in the node's rows. Returns the least pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Factor<T>(int lane) where T : unmanaged, ILanes<T>
    {
        T smallest = T.All(1), zero = T.All(0);
        float* rows = matrix.Pointer + lane;
        for (int column = 0; column < size; column++)
        {
            float* top = rows + Triangle(column) * Width;
            T pivot = Remainder<T>(top, top, column, column), scale = T.IfLess(pivot, T.All(LeastPivot), zero, T.All(1) / T.Sqrt(T.Max(pivot, T.All(LeastPivot))));
            smallest = T.Min(smallest, pivot);
            scale.Store(inverse.Pointer + column * Width + lane);

            // Four rows share each load of the top one. Those past the last are padding, and stay zero.
            for (nint row = column + 1, end = column * Width; row < size + group; row += 4)
            {
                float* p = rows + Triangle((int)row) * Width, q = p + (row + 1) * Width, r = q + (row + 2) * Width, s = r + (row + 3) * Width;
                T sumP = zero, sumQ = zero, sumR = zero, sumS = zero;
                for (nint k = 0; k < end; k += Width)
                {
                    T factor = T.Load(top + k);
                    sumP = T.Fma(factor, T.Load(p + k), sumP);
                    sumQ = T.Fma(factor, T.Load(q + k), sumQ);
                    sumR = T.Fma(factor, T.Load(r + k), sumR);
                    sumS = T.Fma(factor, T.Load(s + k), sumS);
                }

                ((T.Load(p + end) - sumP) * scale).Store(p + end);
                ((T.Load(q + end) - sumQ) * scale).Store(q + end);
                ((T.Load(r + end) - sumR) * scale).Store(r + end);
                ((T.Load(s + end) - sumS) * scale).Store(s + end);
            }
        }

        return smallest;
    }

    /// <summary>An entry of one row, less the product of its first entries with those of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Remainder<T>(float* row, float* other, int count, int entry) where T : unmanaged, ILanes<T>
    {
        T sum = T.All(0);
        for (nint k = 0; k < count * Width; k += Width) sum = T.Fma(T.Load(row + k), T.Load(other + k), sum);
        return T.Load(row + entry * Width) - sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute<T>(float* forward, float* weights, int lane) where T : unmanaged, ILanes<T>
    {
        for (int column = size - 1; column >= 0; column--)
        {
            float* row = matrix.Pointer + Triangle(column) * Width + lane;
            T weight = T.Load(forward + column * Width) * T.Load(inverse.Pointer + column * Width + lane), taken = T.All(0) - weight;
            weight.Store(weights + column * Width);
            for (nint k = 0; k < column * Width; k += Width) T.Fma(taken, T.Load(row + k), T.Load(forward + k)).Store(forward + k);
        }
    }

    /// <summary>The covariance of the errors of two separate krigings: a' C b, where a and b are their weights, with -1 at the node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T CrossError<T>(int i, int j, float* weights, int lane) where T : unmanaged, ILanes<T>
    {
        float* a = weights + i * size * Width, b = weights + j * size * Width, entry = correlations.Pointer + lane;
        T total = T.All(0);
        for (int s = 0; s < sills.Length; s++)
        {
            T sum = T.All(0);
            for (nint site = 0, node = neighbors * Width; site <= node; site += Width, entry += Width)
            {
                T withA = T.All(0), withB = withA, ownA = site < node ? T.Load(a + site) : T.All(-1), ownB = site < node ? T.Load(b + site) : T.All(-1);
                for (nint other = 0; other < site; other += Width, entry += Width)
                {
                    withA = T.Fma(T.Load(entry), T.Load(a + other), withA);
                    withB = T.Fma(T.Load(entry), T.Load(b + other), withB);
                }

                sum += T.Fma(ownA, withB + ownB, ownB * withA);
            }

            total = T.Fma(T.All(sills[s][i, j]), sum, total);
        }

        return total;
    }
}
