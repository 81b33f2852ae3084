using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// Solves 16 kriging systems at once in single precision, one a lane. The node is the last row of the matrix, so one
/// Cholesky factorisation gives the forward solution and, as its last pivot, the kriging variance.
/// </summary>
internal sealed unsafe class LaneSolver
{
    /// <summary>A pivot below this share of the sill leaves too few digits in single precision.</summary>
    private const float LeastPivot = 5e-4f;

    /// <summary>A pivot below this is the rounding that is left of a value which another repeats, as a node on a sample does.</summary>
    private const float Repeated = 1e-5f;
    private const int Width = Lanes.Count, RowsAtOnce = 4;

    private readonly VariogramModel variogram;
    private readonly int capacity;
    private readonly bool ordinary, isSmooth;
    private readonly AlignedBuffer matrix, inverse, ones, offsets, least;
    private readonly LaneCorrelations correlations;

    /// <summary>The neighbours in each of the systems at hand, and the floats in a row of their matrix.</summary>
    private int count = -1, stride;

    public LaneSolver(VariogramModel variogram, int capacity, bool ordinary)
    {
        (this.variogram, this.capacity, this.ordinary) = (variogram, capacity, ordinary);
        isSmooth = SimulationPlan.IsSmooth(variogram);
        matrix = new((capacity + 1 + RowsAtOnce) * (capacity + 1), zeroed: false);
        inverse = new(capacity + 1);
        ones = new(capacity + 1);
        offsets = new(3 * capacity);
        least = new(1);
        correlations = new(variogram, capacity, matrix);
    }

    /// <summary>Fills in the weights and deviations of a packet of the plan, and returns a bit for each lane that needs double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Solve(Point[] locations, int firstSlot, float* packet, bool portable = false)
    {
        Resize(capacity);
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

        return Solve(new(packet, offsets.Pointer, packet + count * Width, DataCount: 0, DataVariance: 1, Negligible: float.NegativeInfinity), [], portable);
    }

    /// <summary>As the other overload, for any number of neighbours up to the capacity.</summary>
    /// <param name="noise">What the first <paramref name="dataCount"/> slots hold besides the field.</param>
    public int Solve(NodePacket packet, int dataCount, SampleNoise noise)
    {
        Resize(packet.Count);
        float dataVariance = (float)(1 + noise.Variance / variogram.Sill);
        float negligible = isSmooth ? float.NegativeInfinity : Repeated;
        return Solve(new((float*)packet.Slots, packet.Separations, packet.Results, dataCount, dataVariance, negligible), noise.Structures, portable: false);
    }

    private void Resize(int neighbors)
    {
        if (neighbors == count) return;
        count = neighbors;
        stride = (count + 1) * Width;
        correlations.Resize(count);

        // The rows past the node's own are padding.
        new Span<float>(matrix.Pointer + (count + 1) * stride, RowsAtOnce * stride).Clear();
    }

    private int Solve(in Systems systems, ImmutableArray<VariogramStructure> ofData, bool portable)
    {
        if (Lanes.UseWide && !portable) SolveLanes<WideLanes>(systems, ofData, 0);
        else for (int lane = 0; lane < Width; lane += PortableLanes.Count) SolveLanes<PortableLanes>(systems, ofData, lane);

        int doubtful = 0;
        for (int lane = 0; lane < Width; lane++) doubtful |= least.Pointer[lane] >= LeastPivot ? 0 : 1 << lane;
        return doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveLanes<T>(in Systems systems, ImmutableArray<VariogramStructure> ofData, int lane) where T : unmanaged, ILanes<T>
    {
        correlations.Fill<T>(systems.Slots, systems.Separations, systems.DataCount, ofData, lane);
        T variance = Factor<T>(systems, lane);
        if (ordinary) variance += SumToOne<T>(systems.Slots + lane, lane);
        Substitute<T>(systems.Results + lane, lane);
        T.Sqrt(T.Max(variance, T.All(0)) * T.All((float)variogram.Sill)).Store(systems.Results + count * Width + lane);
    }

    /// <summary>Factors two columns at a time, and returns the last pivot. An absent neighbour gets a column of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Factor<T>(in Systems systems, int lane) where T : unmanaged, ILanes<T>
    {
        nint step = stride, last = count * Width, column = 0;
        float* top = matrix.Pointer + lane, lastRow = top + count * step;
        T.All(1).Store(least.Pointer + lane);
        for (; column + Width < last; column += 2 * Width, top += 2 * step)
        {
            float* next = top + step;
            T first = Invert<T>(systems, top, column, lane);
            T link = Eliminate(next, top, column, first);
            T second = Invert<T>(systems, next, column + Width, lane);
            EliminateTwo(top, next, lastRow, column, first, second, link);
        }

        if (column < last) Eliminate(lastRow, top, column, Invert<T>(systems, top, column, lane));
        T variance = Pivot(T.All(1), lastRow, last);
        Note(T.IfLess(variance, T.All(systems.Negligible), T.All(1), variance), lane);
        return variance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Pivot<T>(T variance, float* row, nint column) where T : unmanaged, ILanes<T>
    {
        for (nint k = 0; k < column; k += Width) variance -= T.Load(row + k) * T.Load(row + k);
        return variance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note<T>(T pivot, int lane) where T : unmanaged, ILanes<T> => T.Min(T.Load(least.Pointer + lane), pivot).Store(least.Pointer + lane);

    /// <summary>One over the diagonal of a neighbour's row; zero if it is absent or dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Invert<T>(in Systems systems, float* row, nint column, int lane) where T : unmanaged, ILanes<T>
    {
        T zero = T.All(0), one = T.All(1);
        T slot = T.Load(systems.Slots + lane + column);
        T pivot = Pivot(T.IfLessBits(slot, T.Bits((uint)systems.DataCount), T.All(systems.DataVariance), one), row, column);
        Note(T.IfLessBits(slot, zero, one, T.IfLess(pivot, T.All(systems.Negligible), one, pivot)), lane);
        T scale = T.IfLessBits(slot, zero, zero, one / T.Sqrt(T.Max(pivot, T.All(LeastPivot))));
        scale = T.IfLess(pivot, T.All(LeastPivot), zero, scale);
        scale.Store(inverse.Pointer + lane + column);
        return scale;
    }

    /// <summary>Finishes one entry of a row below the column's own, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Eliminate<T>(float* row, float* top, nint column, T scale) where T : unmanaged, ILanes<T>
    {
        T sum = T.All(0);
        for (nint k = 0; k < column; k += Width) sum = T.Fma(T.Load(top + k), T.Load(row + k), sum);
        T entry = (T.Load(row + column) - sum) * scale;
        entry.Store(row + column);
        return entry;
    }

    /// <summary>Finishes two columns in the rows below theirs. Four rows make eight sums from six loads; those past the last are padding, and stay zero.</summary>
    /// <param name="link">The second row's entry in the first column.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateTwo<T>(float* top, float* next, float* lastRow, nint column, T first, T second, T link) where T : unmanaged, ILanes<T>
    {
        nint step = stride;
        for (float* r0 = next + step; r0 <= lastRow; r0 += RowsAtOnce * step)
        {
            float* r1 = r0 + step, r2 = r1 + step, r3 = r2 + step;
            T a0 = T.All(0), a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
            for (nint k = 0; k < column; k += Width)
            {
                T a = T.Load(top + k), b = T.Load(next + k);
                T e0 = T.Load(r0 + k), e1 = T.Load(r1 + k), e2 = T.Load(r2 + k), e3 = T.Load(r3 + k);
                a0 = T.Fma(a, e0, a0);
                b0 = T.Fma(b, e0, b0);
                a1 = T.Fma(a, e1, a1);
                b1 = T.Fma(b, e1, b1);
                a2 = T.Fma(a, e2, a2);
                b2 = T.Fma(b, e2, b2);
                a3 = T.Fma(a, e3, a3);
                b3 = T.Fma(b, e3, b3);
            }

            Finish(r0 + column, a0, b0, first, second, link);
            Finish(r1 + column, a1, b1, first, second, link);
            Finish(r2 + column, a2, b2, first, second, link);
            Finish(r3 + column, a3, b3, first, second, link);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Finish<T>(float* entries, T firstSum, T secondSum, T first, T second, T link) where T : unmanaged, ILanes<T>
    {
        T entry = (T.Load(entries) - firstSum) * first;
        entry.Store(entries);
        ((T.Load(entries + Width) - T.Fma(link, entry, secondSum)) * second).Store(entries + Width);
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

    /// <summary>The lines of 16 systems, laid out as in <see cref="NodePacket"/>.</summary>
    /// <param name="DataVariance">That of the first <paramref name="DataCount"/> slots, as a share of the sill.</param>
    /// <param name="Negligible">A neighbour whose pivot is below this is dropped, and raises no doubt.</param>
    private readonly struct Systems(float* Slots, float* Separations, float* Results, int DataCount, float DataVariance, float Negligible)
    {
        public readonly float* Slots = Slots, Separations = Separations, Results = Results;
        public readonly int DataCount = DataCount;
        public readonly float DataVariance = DataVariance, Negligible = Negligible;
    }
}
