using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeostatPS.Engine.Variography;

/// <summary>
/// The best sills for given ranges: least squares with no negative term and, if asked, a fixed total. There are at most five
/// terms, so every choice of which are zero can be tried. It runs at each step of the search for the ranges.
/// </summary>
internal static class SillSolver
{
    /// <param name="normal">The normal matrix A'WA, by rows.</param>
    /// <param name="right">A'Wy.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(ReadOnlySpan<double> normal, ReadOnlySpan<double> right, double? total, Span<double> sills)
    {
        int count = right.Length, all = (1 << count) - 1;
        Span<double> trial = stackalloc double[count];
        double best = double.PositiveInfinity;
        sills.Clear();
        for (int chosen = all; chosen > 0; chosen--)
        {
            if (!SolveFor(chosen, normal, right, total, trial)) continue;
            double loss = 0;
            for (int i = 0; i < count; i++)
            {
                loss -= 2 * trial[i] * right[i];
                for (int j = 0; j < count; j++) loss += trial[i] * trial[j] * normal[i * count + j];
            }

            if (loss >= best) continue;
            best = loss;
            trial.CopyTo(sills);
            if (chosen == all) return;
        }
    }

    /// <summary>Solves for the terms whose bits are set, with a Lagrange multiplier for the total. False if one is negative or redundant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool SolveFor(int chosen, ReadOnlySpan<double> normal, ReadOnlySpan<double> right, double? total, Span<double> sills)
    {
        int terms = BitOperations.PopCount((uint)chosen), size = terms + (total is null ? 0 : 1), width = size + 1;
        Span<int> term = stackalloc int[terms];
        for (int i = 0, bits = chosen; i < terms; i++, bits &= bits - 1) term[i] = BitOperations.TrailingZeroCount(bits);
        Span<double> rows = stackalloc double[size * width];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++) rows[i * width + j] = i < terms && j < terms ? normal[term[i] * right.Length + term[j]] : i == j ? 0 : 1;
            rows[i * width + size] = i < terms ? right[term[i]] : total.GetValueOrDefault();
        }

        for (int pivot = 0; pivot < size; pivot++)
        {
            if (pivot < terms && !(rows[pivot * width + pivot] > 1e-10 * normal[term[pivot] * (right.Length + 1)])) return false;
            for (int i = 0; i < size; i++)
            {
                double factor = i == pivot ? 0 : rows[i * width + pivot] / rows[pivot * width + pivot];
                for (int j = pivot; j < width; j++) rows[i * width + j] -= factor * rows[pivot * width + j];
            }
        }

        sills.Clear();
        for (int i = 0; i < terms; i++)
        {
            if (!((sills[term[i]] = rows[i * width + size] / rows[i * width + i]) >= 0)) return false;
        }

        return true;
    }
}
