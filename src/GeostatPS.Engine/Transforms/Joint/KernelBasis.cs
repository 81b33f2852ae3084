using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeostatPS.Engine.Transforms;

/// <summary>The terms of a <see cref="SmoothRegression"/>: a bump 1 / (1 + r² / w²)² around each centre, then 1 and the coordinates.</summary>
internal sealed class KernelBasis
{
    /// <summary>The centres are a multiple of this. The vectors have a fixed width, so every CPU rounds alike.</summary>
    public const int Width = 4;

    private readonly double[] centres;
    private readonly double perSquaredWidth;
    private readonly int dimension;

    public KernelBasis(Vectors centres, double squaredWidth)
    {
        (BumpCount, dimension, perSquaredWidth) = (centres.Count, centres.Dimension, 1 / squaredWidth);
        this.centres = [.. centres.ToColumns().SelectMany(axis => axis)];
    }

    public int BumpCount { get; }

    public int Count => BumpCount + 1 + dimension;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Evaluate(ReadOnlySpan<double> point, Span<double> terms)
    {
        terms[BumpCount] = 1;
        point.CopyTo(terms[(BumpCount + 1)..]);
        var one = Vector256<double>.One;
        var scale = Vector256.Create(perSquaredWidth);
        fixed (double* all = centres, bumps = terms)
        {
            for (int first = 0; first < BumpCount; first += Width)
            {
                Vector256<double> squared = default;
                for (int axis = 0; axis < point.Length; axis++)
                {
                    var step = Vector256.Load(all + axis * BumpCount + first) - Vector256.Create(point[axis]);
                    squared = Vector256.FusedMultiplyAdd(step, step, squared);
                }

                var root = Vector256.FusedMultiplyAdd(squared, scale, one);
                (one / (root * root)).Store(bumps + first);
            }
        }
    }
}
