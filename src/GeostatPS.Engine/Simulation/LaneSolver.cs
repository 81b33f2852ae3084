using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Solves 16 kriging systems at once in single precision, one a lane. The node is the last row of the matrix, so one
/// Cholesky factorisation gives the forward solution and, as its last pivot, the kriging variance.
/// </summary>
internal sealed unsafe class LaneSolver(VariogramModel variogram, int count, bool ordinary)
{
    /// <summary>A pivot below this share of the sill leaves too few digits in single precision.</summary>
    private const float LeastPivot = 5e-4f;
    private const int Width = Lanes.Count, RowsAtOnce = 4;

    private readonly int stride = (count + 1) * Width;
    private readonly AlignedBuffer matrix = new((count + 1 + RowsAtOnce) * (count + 1)), inverse = new(count + 1), ones = new(count + 1);
    private readonly AlignedBuffer offsets = new(3 * (count + 1)), scaled = new(3 * (count + 1)), least = new(1);

    /// <summary>Fills in the weights and deviations of a packet of the plan, and returns a bit for each lane that needs double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Solve(Point[] locations, int firstSlot, float* packet, bool portable = false)
    {
        for (int lane = 0; lane < Width; lane++)
        {
            // Separations are taken in double precision, where coordinates in the millions lose nothing.
            Point node = locations[Math.Min(firstSlot + lane, locations.Length - 1)];
            float* offset = offsets.Pointer + lane;
            for (int j = 0; j < count; j++, offset += 3 * Width)
            {
                int slot = ((int*)packet)[j * Width + lane];
                Point separation = slot < 0 ? default : locations[slot] - node;
                offset[0] = (float)separation.X;
                offset[Width] = (float)separation.Y;
                offset[2 * Width] = (float)separation.Z;
            }
        }

        if (Lanes.UseWide && !portable) SolveLanes<WideLanes>(packet, 0);
        else for (int lane = 0; lane < Width; lane += PortableLanes.Count) SolveLanes<PortableLanes>(packet, lane);

        int doubtful = 0;
        for (int lane = 0; lane < Width; lane++) doubtful |= least.Pointer[lane] >= LeastPivot ? 0 : 1 << lane;
        return doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLanes<T>(float* packet, int lane) where T : unmanaged, ILanes<T>
    {
        T keep = T.All(0);
        foreach (var structure in variogram.Structures)
        {
            Scale<T>(structure.Frame, lane);
            T share = T.All((float)(structure.Sill / variogram.Sill));
            switch (structure.Type)
            {
                case StructureType.Spherical: Add<T, LaneShapes.Spherical>(share, keep, lane); break;
                case StructureType.Exponential: Add<T, LaneShapes.Exponential>(share, keep, lane); break;
                case StructureType.Gaussian: Add<T, LaneShapes.Gaussian>(share, keep, lane); break;
                case StructureType.Cubic: Add<T, LaneShapes.Cubic>(share, keep, lane); break;
                default: Add<T, LaneShapes.HoleEffect>(share, keep, lane); break;
            }

            keep = T.Bits(uint.MaxValue);
        }

        if (variogram.Structures.IsEmpty) Add<T, LaneShapes.Spherical>(T.All(0), keep, lane);
        T variance = Factor<T>(packet + lane, lane);
        if (ordinary) variance += SumToOne<T>(packet + lane, lane);
        Substitute<T>(packet + count * Width + lane, lane);
        T.Sqrt(T.Max(variance, T.All(0)) * T.All((float)variogram.Sill)).Store(packet + 2 * count * Width + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale<T>(Frame frame, int lane) where T : unmanaged, ILanes<T>
    {
        float* from = offsets.Pointer + lane, to = scaled.Pointer + lane;
        for (int axis = 0; axis < 3; axis++)
        {
            Point row = axis == 0 ? frame.Major : axis == 1 ? frame.Minor : frame.Vertical;
            T a = T.All((float)row.X), b = T.All((float)row.Y), c = T.All((float)row.Z);
            for (int at = 0; at < 3 * count * Width; at += 3 * Width)
            {
                T.Fma(a, T.Load(from + at), T.Fma(b, T.Load(from + at + Width), c * T.Load(from + at + 2 * Width))).Store(to + at + axis * Width);
            }
        }
    }

    /// <summary>Adds one structure's correlations below the diagonal; <paramref name="keep"/> masks what was there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<T, TShape>(T share, T keep, int lane) where T : unmanaged, ILanes<T> where TShape : struct, LaneShapes.IShape
    {
        float* points = scaled.Pointer + lane, row = matrix.Pointer + lane;
        for (float* point = points + 3 * Width, last = points + 3 * count * Width; point <= last; point += 3 * Width)
        {
            T x = T.Load(point), y = T.Load(point + Width), z = T.Load(point + 2 * Width);
            float* entry = row += stride;
            for (float* other = points; other < point; other += 3 * Width, entry += Width)
            {
                T dx = x - T.Load(other), dy = y - T.Load(other + Width), dz = z - T.Load(other + 2 * Width);
                T.Fma(share, TShape.Correlation(T.Fma(dx, dx, T.Fma(dy, dy, dz * dz))), T.Load(entry) & keep).Store(entry);
            }
        }
    }

    /// <summary>Factors column by column, and returns the last pivot. An absent neighbour gets a column of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Factor<T>(float* slots, int lane) where T : unmanaged, ILanes<T>
    {
        nint step = stride;
        float* pivotRow = matrix.Pointer + lane, lastRow = pivotRow + count * step;
        T zero = T.All(0), one = T.All(1), smallest = one;
        for (nint column = 0; ; column += Width, pivotRow += step)
        {
            T pivot = one;
            for (nint k = 0; k < column; k += Width) pivot -= T.Load(pivotRow + k) * T.Load(pivotRow + k);
            if (pivotRow == lastRow)
            {
                T.Min(smallest, pivot).Store(least.Pointer + lane);
                return pivot;
            }

            T slot = T.Load(slots + column);
            smallest = T.Min(smallest, T.IfLessBits(slot, zero, one, pivot));
            T scale = T.IfLessBits(slot, zero, zero, one / T.Sqrt(T.Max(pivot, T.All(LeastPivot))));
            scale = T.IfLess(pivot, T.All(LeastPivot), zero, scale);
            scale.Store(inverse.Pointer + lane + column);

            // Four rows share each load of the pivot row. Those past the last are padding, and stay zero.
            for (float* r0 = pivotRow + step; r0 <= lastRow; r0 += RowsAtOnce * step)
            {
                float* r1 = r0 + step, r2 = r1 + step, r3 = r2 + step;
                T a = zero, b = zero, c = zero, d = zero;
                for (nint k = 0; k < column; k += Width)
                {
                    T shared = T.Load(pivotRow + k);
                    a = T.Fma(shared, T.Load(r0 + k), a);
                    b = T.Fma(shared, T.Load(r1 + k), b);
                    c = T.Fma(shared, T.Load(r2 + k), c);
                    d = T.Fma(shared, T.Load(r3 + k), d);
                }

                ((T.Load(r0 + column) - a) * scale).Store(r0 + column);
                ((T.Load(r1 + column) - b) * scale).Store(r1 + column);
                ((T.Load(r2 + column) - c) * scale).Store(r2 + column);
                ((T.Load(r3 + column) - d) * scale).Store(r3 + column);
            }
        }
    }

    /// <summary>Turns the forward solution into that of ordinary kriging, and returns the variance that this adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T SumToOne<T>(float* slots, int lane) where T : unmanaged, ILanes<T>
    {
        T zero = T.All(0), norm = zero, left = T.All(1);
        if (count < SimulationPlan.FewestForOrdinary) return zero;
        float* rows = matrix.Pointer + lane, node = rows + count * stride, unit = ones.Pointer + lane;
        for (int i = 0; i < count; i++)
        {
            T value = T.All(1);
            for (int k = 0; k < i * Width; k += Width) value -= T.Load(rows + i * stride + k) * T.Load(unit + k);
            (value *= T.Load(inverse.Pointer + lane + i * Width)).Store(unit + i * Width);
            norm = T.Fma(value, value, norm);
            left -= value * T.Load(node + i * Width);
        }

        T lagrange = T.IfLessBits(T.Load(slots + (SimulationPlan.FewestForOrdinary - 1) * Width), zero, zero, left / norm);
        for (int k = 0; k < count * Width; k += Width) T.Fma(lagrange, T.Load(unit + k), T.Load(node + k)).Store(node + k);
        return lagrange * left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute<T>(float* weights, int lane) where T : unmanaged, ILanes<T>
    {
        float* node = matrix.Pointer + lane + count * stride, row = node, scales = inverse.Pointer + lane;
        for (nint column = (count - 1) * Width; column >= 0; column -= Width)
        {
            row -= stride;
            T weight = T.Load(node + column) * T.Load(scales + column), negative = T.All(0) - weight;
            weight.Store(weights + column);
            for (nint k = column - Width; k >= 0; k -= Width) T.Fma(negative, T.Load(row + k), T.Load(node + k)).Store(node + k);
        }
    }
}
