using System.Numerics;
using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Kriging;

/// <summary>
/// The fast path of simple and ordinary kriging from points: several targets at once in double precision, one a vector lane.
/// <see cref="Neighborhood"/> is the plain version, and takes over any system that is nearly singular.
/// </summary>
/// <remarks>
/// The kriging matrix gets two more rows, the values and the target. Once the others are eliminated, the last row holds minus the
/// estimate, and then the variance.
/// </remarks>
internal sealed unsafe class KrigingBatch
{
    /// <summary>With more neighbours, the matrices of all the lanes no longer fit in the cache.</summary>
    private const int MostNeighbors = 100, RowsAtOnce = 4;
    private const double LeastPivot = 1e-8;

    private readonly KrigingProblem problem;
    private readonly int count, size;
    private readonly int[] targets = new int[Width], members;
    private readonly Vector<double>[] matrix, offsets, scaled, pivotRow, inverses;
    private int filled;

    public KrigingBatch(KrigingProblem problem)
    {
        (this.problem, count) = (problem, problem.Neighbors);
        size = count + (problem.Options.Type == KrigingType.Ordinary ? 3 : 2);
        members = new int[Width * count];
        (matrix, offsets, scaled) = (new Vector<double>[(size + RowsAtOnce) * size], new Vector<double>[4 * count], new Vector<double>[3 * (count + 1)]);
        (pivotRow, inverses) = (new Vector<double>[size], new Vector<double>[size]);
    }

    private static int Width => Vector<double>.Count;

    public static bool Suits(KrigingProblem problem) => problem is { AllPoints: true, Variogram.IsBounded: true, Options.Type: not KrigingType.Universal, Neighbors: <= MostNeighbors };

    /// <summary>Takes a target that has all its neighbours, and says whether the batch is now full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(int target, Point centre, ReadOnlySpan<int> neighbors)
    {
        neighbors.CopyTo(members.AsSpan(filled * count));
        var (locations, values, mean) = (problem.Locations, problem.Values, problem.Mean);
        fixed (Vector<double>* start = offsets)
        {
            double* lane = (double*)start + filled;
            foreach (int sample in neighbors)
            {
                Point offset = locations[sample] - centre;
                (lane[0], lane[Width], lane[2 * Width], lane[3 * Width]) = (offset.X, offset.Y, offset.Z, values[sample] - mean);
                lane += 4 * Width;
            }
        }

        targets[filled++] = target;
        return filled == Width;
    }

    /// <summary>Writes the results of the targets taken so far, and passes the doubtful ones on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(KrigingRun run, SupportCovariance covariance, KrigingRun.Visitor careful)
    {
        fixed (Vector<double>* rows = matrix)
        {
            Fill(rows);
            var last = rows + (size - 1) * size;
            for (int lane = 0; lane < filled; lane++)
            {
                var target = run.Targets[targets[lane]];
                if (target.IsPoint) continue;
                for (int i = 0; i < count; i++) ((double*)(last + i))[lane] = covariance.Between(target, problem.Data.Supports[members[lane * count + i]]);
                ((double*)(last + size - 1))[lane] = covariance.Between(target, target);
            }

            var least = Eliminate(rows);
            for (int lane = 0; lane < filled; lane++)
            {
                if (least[lane] > LeastPivot * problem.Variogram.Sill) (run.Estimates[targets[lane]], run.Variances[targets[lane]]) = (problem.Mean - last[size - 2][lane], Math.Max(0, last[size - 1][lane]));
                else careful(targets[lane], members.AsSpan(lane * count, count));
            }
        }

        filled = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Correlation(StructureType type, Vector<double> squared)
    {
        if (type == StructureType.Spherical)
        {
            squared = Vector.MinNative(squared, Vector<double>.One);
            return Vector<double>.One + Vector.SquareRoot(squared) * (squared * 0.5 - new Vector<double>(1.5));
        }

        return AnyCorrelation(type, Vector.SquareRoot(squared));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> AnyCorrelation(StructureType type, Vector<double> distances)
    {
        if (type == StructureType.Exponential) return Vector.Exp(Vector.MaxNative(distances * -3, new Vector<double>(-40)));
        for (int lane = 0; lane < Width; lane++) ((double*)&distances)[lane] = 1 - StructureShape.Gamma(type, ((double*)&distances)[lane], 1);
        return distances;
    }

    /// <summary>The lower triangle. A point on a sample gets no nugget here; <see cref="Kriger"/> gives it the sample's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Vector<double>* rows)
    {
        Vector<double>* values = rows + (size - 2) * size, last = values + size;
        for (int i = 0; i < size; i++) new Span<Vector<double>>(rows + i * size, i + 1).Clear();
        for (int i = 0; i < count; i++) (rows[i * size + i], values[i]) = (new(problem.Variogram.Sill), offsets[4 * i + 3]);
        last[size - 1] = new(problem.Variogram.Sill);
        if (size - count == 3)
        {
            new Span<Vector<double>>(rows + count * size, count).Fill(Vector<double>.One);
            last[count] = Vector<double>.One;
        }

        foreach (var structure in problem.Variogram.Structures) AddStructure(rows, structure);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStructure(Vector<double>* rows, VariogramStructure structure)
    {
        var (type, sill, frame) = (structure.Type, new Vector<double>(structure.Sill), structure.Frame);
        fixed (Vector<double>* points = scaled)
        {
            for (int i = 0; i < count; i++)
            {
                Vector<double> x = offsets[4 * i], y = offsets[4 * i + 1], z = offsets[4 * i + 2];
                points[3 * i] = x * frame.Major.X + y * frame.Major.Y + z * frame.Major.Z;
                points[3 * i + 1] = x * frame.Minor.X + y * frame.Minor.Y + z * frame.Minor.Z;
                points[3 * i + 2] = x * frame.Vertical.X + y * frame.Vertical.Y + z * frame.Vertical.Z;
            }

            // The point after the neighbours is the target, at the origin.
            for (int i = 1; i <= count; i++)
            {
                Vector<double> x = points[3 * i], y = points[3 * i + 1], z = points[3 * i + 2];
                var entry = rows + (i < count ? i : size - 1) * size;
                for (var other = points; other < points + 3 * i; other += 3, entry++)
                {
                    Vector<double> dx = x - other[0], dy = y - other[1], dz = z - other[2];
                    *entry += sill * Correlation(type, dx * dx + dy * dy + dz * dz);
                }
            }
        }
    }

    /// <summary>L D L' by columns, leaving L D in place. Returns the least pivot of a neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Eliminate(Vector<double>* rows)
    {
        nint step = size;
        Vector<double> least = new(double.MaxValue), floor = new(LeastPivot * problem.Variogram.Sill / 2);
        fixed (Vector<double>* factors = pivotRow, inverse = inverses)
        {
            for (nint column = 0; column < step; column++)
            {
                nint known = Math.Min(column, step - 2);
                var first = rows + column * step;
                for (nint k = 0; k < known; k++) factors[k] = -first[k] * inverse[k];

                // Four rows share each load of the pivot row. Those past the last are padding.
                for (var r0 = first; r0 < rows + step * step; r0 += RowsAtOnce * step)
                {
                    Vector<double>* r1 = r0 + step, r2 = r1 + step, r3 = r2 + step;
                    Vector<double> a = r0[column], b = r1[column], c = r2[column], d = r3[column];
                    for (nint k = 0; k < known; k++)
                    {
                        var factor = factors[k];
                        a = Vector.FusedMultiplyAdd(factor, r0[k], a);
                        b = Vector.FusedMultiplyAdd(factor, r1[k], b);
                        c = Vector.FusedMultiplyAdd(factor, r2[k], c);
                        d = Vector.FusedMultiplyAdd(factor, r3[k], d);
                    }

                    (r0[column], r1[column], r2[column], r3[column]) = (a, b, c, d);
                }

                if (column < count) least = Vector.Min(least, first[column]);
                if (column < step - 2) inverse[column] = Vector<double>.One / (column < count ? Vector.Max(first[column], floor) : first[column]);
            }
        }

        return least;
    }
}
