using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;
using static GeostatPS.Engine.Variography.LikelihoodTerms;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// The log-likelihoods of 16 terms and their slopes, for one thread. With w the kriging weights negated and then 1, a the
/// neighbours' values times their inverse covariance, e the error and v its variance, a change dK in the covariances
/// changes a term by u' dK w, where u = (e²/v² - 1/v) w / 2 + (e/v) a.
/// </summary>
internal sealed unsafe class LikelihoodKernel(TrialModel model)
{
    private const int Width = Lanes.Count, Row = Places * Width, Place = LinesPerPlace * Width;
    private const float LeastPivot = 1e-5f;

    private readonly AlignedBuffer matrix = new(Places * Places), weights = new(Places), solved = new(Places), inverse = new(Places);
    private readonly AlignedBuffer scaled = new(3 * Places * model.Structures.Length), results = new(1 + model.SlopeCount);

    /// <summary>A line of log-likelihoods, and a line for each of the model's slopes. They last until the next call.</summary>
    public float* Run(float* packet)
    {
        if (Lanes.UseWide) Run<WideLanes>(packet, 0);
        else for (int lane = 0; lane < Width; lane += PortableLanes.Count) Run<PortableLanes>(packet + lane, lane);
        return results.Pointer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T>(float* packet, int lane) where T : unmanaged, ILanes<T>
    {
        T sill = T.All((float)model.Sill);
        for (int i = 0; i < Places; i++)
        {
            float* row = matrix.Pointer + i * Row + lane;
            for (int j = 0; j < i; j++) T.All(0).Store(row + j * Width);
            sill.Store(row + i * Width);
        }

        for (int s = 0; s < model.Structures.Length; s++)
        {
            Scale<T>(s, packet, lane);
            Visit<T>(s, lane, slopes: false);
        }

        Factor<T>(lane);
        Solve<T>(packet, lane);
        for (int s = 0; s < model.Structures.Length; s++) Visit<T>(s, lane, slopes: true);
    }

    private float* Scaled(int structure, int lane) => scaled.Pointer + 3 * structure * Row + lane;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale<T>(int structure, float* packet, int lane) where T : unmanaged, ILanes<T>
    {
        for (int axis = 0; axis < 3; axis++)
        {
            var row = model.Structures[structure].Frame[axis];
            T a = T.All((float)row.X), b = T.All((float)row.Y), c = T.All((float)row.Z);
            float* from = packet, to = Scaled(structure, lane) + axis * Width;
            for (int place = 0; place < Places; place++, from += Place, to += 3 * Width)
            {
                T.Fma(a, T.Load(from), T.Fma(b, T.Load(from + Width), c * T.Load(from + 2 * Width))).Store(to);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit<T>(int structure, int lane, bool slopes) where T : unmanaged, ILanes<T>
    {
        switch (model.Structures[structure].Type)
        {
            case StructureType.Spherical: Visit<T, LaneShapes.Spherical>(structure, lane, slopes); break;
            case StructureType.Exponential: Visit<T, LaneShapes.Exponential>(structure, lane, slopes); break;
            case StructureType.Gaussian: Visit<T, LaneShapes.Gaussian>(structure, lane, slopes); break;
            case StructureType.Cubic: Visit<T, LaneShapes.Cubic>(structure, lane, slopes); break;
            default: Visit<T, LaneShapes.HoleEffect>(structure, lane, slopes); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit<T, TShape>(int structure, int lane, bool slopes) where T : unmanaged, ILanes<T> where TShape : struct, LaneShapes.IShape
    {
        if (slopes) AddSlopes<T, TShape>(structure, lane);
        else AddCovariances<T, TShape>(structure, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddCovariances<T, TShape>(int structure, int lane) where T : unmanaged, ILanes<T> where TShape : struct, LaneShapes.IShape
    {
        T sill = T.All((float)model.Structures[structure].Sill);
        float* points = Scaled(structure, lane);
        for (nint i = 1; i < Places; i++)
        {
            float* point = points + 3 * i * Width, entry = matrix.Pointer + i * Row + lane;
            T x = T.Load(point), y = T.Load(point + Width), z = T.Load(point + 2 * Width);
            for (float* other = points; other < point; other += 3 * Width, entry += Width)
            {
                T dx = x - T.Load(other), dy = y - T.Load(other + Width), dz = z - T.Load(other + 2 * Width);
                T.Fma(sill, TShape.Correlation(T.Fma(dx, dx, T.Fma(dy, dy, dz * dz))), T.Load(entry)).Store(entry);
            }
        }
    }

    /// <summary>Cholesky's method. Each column is also copied above the diagonal, where its entries lie side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor<T>(int lane) where T : unmanaged, ILanes<T>
    {
        float* top = matrix.Pointer + lane;
        for (nint k = 0; k < Places; k++)
        {
            T scale = T.All(1) / T.Sqrt(T.Max(T.Load(top + k * (Row + Width)), T.All(LeastPivot)));
            scale.Store(inverse.Pointer + k * Width + lane);
            float* column = top + k * Row;
            for (nint i = k + 1; i < Places; i++)
            {
                float* row = top + i * Row;
                T entry = T.Load(row + k * Width) * scale;
                entry.Store(column + i * Width);
                T negative = T.All(0) - entry;
                for (nint j = (k + 1) * Width; j <= i * Width; j += Width) T.Fma(negative, T.Load(column + j), T.Load(row + j)).Store(row + j);
            }
        }
    }

    /// <summary>Leaves w in the weights and u beside them, and writes the log-likelihood and its slope by the nugget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve<T>(float* packet, int lane) where T : unmanaged, ILanes<T>
    {
        float* top = matrix.Pointer + lane, scales = inverse.Pointer + lane, w = weights.Pointer + lane, u = solved.Pointer + lane;
        for (nint i = 0; i < Places; i++) T.Load(packet + i * Place + 3 * Width).Store(u + i * Width);
        for (nint k = 0; k < Places; k++)
        {
            T white = T.Load(u + k * Width) * T.Load(scales + k * Width);
            white.Store(u + k * Width);
            for (nint i = (k + 1) * Width; i < Row; i += Width) (T.Load(u + i) - white * T.Load(top + k * Row + i)).Store(u + i);
        }

        T standard = T.Load(u + Neighbors * Width), perDeviation = T.Load(scales + Neighbors * Width);
        (LaneMath.Log(perDeviation) - T.All(0.5f) * standard * standard).Store(results.Pointer + lane);

        // Both back substitutions at once: that of the weights, and that of u itself, which is linear in them.
        T.All(1).Store(w + Neighbors * Width);
        T ofWeights = T.All(0.5f) * (standard * standard - T.All(1)) * perDeviation * perDeviation, ofValues = standard * perDeviation;
        ofWeights.Store(u + Neighbors * Width);
        T trace = ofWeights;
        for (nint k = Neighbors - 1; k >= 0; k--)
        {
            T weight = T.All(0), mixed = ofValues * T.Load(u + k * Width);
            for (nint i = (k + 1) * Width; i < Row; i += Width)
            {
                T entry = T.Load(top + k * Row + i);
                weight -= entry * T.Load(w + i);
                mixed -= entry * T.Load(u + i);
            }

            (weight *= T.Load(scales + k * Width)).Store(w + k * Width);
            (mixed *= T.Load(scales + k * Width)).Store(u + k * Width);
            trace = T.Fma(weight, mixed, trace);
        }

        trace.Store(results.Pointer + Width + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddSlopes<T, TShape>(int structure, int lane) where T : unmanaged, ILanes<T> where TShape : struct, LaneShapes.IShape
    {
        float* points = Scaled(structure, lane), w = weights.Pointer + lane, u = solved.Pointer + lane;
        T bySill = T.Load(results.Pointer + Width + lane);
        T xx = T.All(0), yy = xx, zz = xx, xy = xx, xz = xx, yz = xx;
        for (nint i = Width; i < Row; i += Width)
        {
            float* point = points + 3 * i, other = points;
            for (nint j = 0; j < i; j += Width, other += 3 * Width)
            {
                T dx = T.Load(point) - T.Load(other), dy = T.Load(point + Width) - T.Load(other + Width);
                T dz = T.Load(point + 2 * Width) - T.Load(other + 2 * Width);
                T squared = T.Fma(dx, dx, T.Fma(dy, dy, T.Fma(dz, dz, T.All(1e-12f))));
                T pull = T.Fma(T.Load(u + i), T.Load(w + j), T.Load(u + j) * T.Load(w + i));
                bySill = T.Fma(pull, TShape.Correlation(squared), bySill);
                pull *= LaneShapes.Slope<T, TShape>(squared);
                T alongX = pull * dx, alongY = pull * dy;
                xx = T.Fma(alongX, dx, xx);
                xy = T.Fma(alongX, dy, xy);
                xz = T.Fma(alongX, dz, xz);
                yy = T.Fma(alongY, dy, yy);
                yz = T.Fma(alongY, dz, yz);
                zz = T.Fma(pull * dz, dz, zz);
            }
        }

        T sill = T.All((float)model.Structures[structure].Sill);
        float* slopes = results.Pointer + (2 + TrialModel.SlopesPerStructure * structure) * Width + lane;
        bySill.Store(slopes);
        (sill * xx).Store(slopes + Width);
        (sill * yy).Store(slopes + 2 * Width);
        (sill * zz).Store(slopes + 3 * Width);
        (sill * xy).Store(slopes + 4 * Width);
        (sill * xz).Store(slopes + 5 * Width);
        (sill * yz).Store(slopes + 6 * Width);
    }
}
