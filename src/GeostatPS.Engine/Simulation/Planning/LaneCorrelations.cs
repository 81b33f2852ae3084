using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>Fills the matrices of a <see cref="LaneSolver"/> below their diagonals. The node is the last row.</summary>
internal sealed unsafe class LaneCorrelations(VariogramModel variogram, int capacity, AlignedBuffer matrix)
{
    private const int Width = Lanes.Count;

    private readonly AlignedBuffer scaled = new(3 * (capacity + 1));

    /// <summary>The neighbours in each system, and the floats in a row of their matrix.</summary>
    private int count, stride;

    public void Resize(int neighbors) => (count, stride) = (neighbors, (neighbors + 1) * Width);

    /// <param name="ofData">Structures that only the first <paramref name="dataCount"/> slots have.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill<T>(float* slots, float* separations, int dataCount, ImmutableArray<VariogramStructure> ofData, int lane)
        where T : unmanaged, ILanes<T>
    {
        T keep = T.All(0);
        foreach (var structure in variogram.Structures)
        {
            Scale<T>(structure.Frame, separations, lane);
            Add(structure, keep, lane);
            keep = T.Bits(uint.MaxValue);
        }

        if (variogram.Structures.IsEmpty) Add<T, LaneShapes.Spherical>(T.All(0), keep, lane);
        foreach (var structure in ofData)
        {
            Scale<T>(structure.Frame, separations, lane);
            BanishNodes<T>(slots, dataCount, lane);
            Add(structure, T.Bits(uint.MaxValue), lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale<T>(Frame frame, float* separations, int lane) where T : unmanaged, ILanes<T>
    {
        float* from = separations + lane, to = scaled.Pointer + lane;
        for (int axis = 0; axis < 3; axis++) T.All(0).Store(to + (3 * count + axis) * Width);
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

    /// <summary>Moves each node far from all else, so that a structure which only the samples have gives it no correlation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BanishNodes<T>(float* slots, int dataCount, int lane) where T : unmanaged, ILanes<T>
    {
        const float Far = 1e7f;
        float* x = scaled.Pointer + lane;
        for (int j = 0; j < count; j++, x += 3 * Width)
        {
            T slot = T.Load(slots + j * Width + lane);
            T.IfLessBits(slot, T.Bits((uint)dataCount), T.Load(x), T.All(Far * (j + 1))).Store(x);
        }

        T.All(-Far).Store(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add<T>(VariogramStructure structure, T keep, int lane) where T : unmanaged, ILanes<T>
    {
        T share = T.All((float)(structure.Sill / variogram.Sill));
        switch (structure.Type)
        {
            case StructureType.Spherical: Add<T, LaneShapes.Spherical>(share, keep, lane); break;
            case StructureType.Exponential: Add<T, LaneShapes.Exponential>(share, keep, lane); break;
            case StructureType.Gaussian: Add<T, LaneShapes.Gaussian>(share, keep, lane); break;
            case StructureType.Cubic: Add<T, LaneShapes.Cubic>(share, keep, lane); break;
            default: Add<T, LaneShapes.HoleEffect>(share, keep, lane); break;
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
}
