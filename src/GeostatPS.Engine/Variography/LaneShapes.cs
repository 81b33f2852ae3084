using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Variography;

/// <summary>The vector form of each structure: its correlation at a squared distance in practical ranges.</summary>
internal static class LaneShapes
{
    public interface IShape
    {
        static abstract T Correlation<T>(T squared) where T : unmanaged, ILanes<T>;
    }

    /// <summary>The correlation's derivative by the distance, over the distance, at a squared distance above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Slope<T, TShape>(T squared) where T : unmanaged, ILanes<T> where TShape : struct, IShape
    {
        if (typeof(TShape) == typeof(Spherical)) return T.Min(squared - T.All(1), T.All(0)) * T.All(1.5f) / T.Sqrt(squared);
        const float Step = 0.02f;
        T rise = TShape.Correlation(squared * T.All(1 + Step)) - TShape.Correlation(squared * T.All(1 - Step));
        return rise / (squared * T.All(Step));
    }

    public readonly struct Spherical : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Correlation<T>(T squared) where T : unmanaged, ILanes<T>
        {
            squared = T.Min(squared, T.All(1));
            return T.Fma(T.Sqrt(squared), T.Fma(squared, T.All(0.5f), T.All(-1.5f)), T.All(1));
        }
    }

    // The exponentials stop at e^-20, so that products of correlations never become denormal, which is slow.
    public readonly struct Exponential : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Correlation<T>(T squared) where T : unmanaged, ILanes<T> => LaneMath.Exp(T.Max(T.Sqrt(squared) * T.All(-3), T.All(-20)));
    }

    public readonly struct Gaussian : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Correlation<T>(T squared) where T : unmanaged, ILanes<T> => LaneMath.Exp(T.Max(squared * T.All(-3), T.All(-20)));
    }

    public readonly struct Cubic : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Correlation<T>(T squared) where T : unmanaged, ILanes<T>
        {
            squared = T.Min(squared, T.All(1));
            T odd = T.Fma(T.Fma(squared, T.All(0.75f), T.All(-3.5f)), squared, T.All(8.75f));
            return T.Fma(T.Fma(odd, T.Sqrt(squared), T.All(-7)), squared, T.All(1));
        }
    }

    public readonly struct HoleEffect : IShape
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Correlation<T>(T squared) where T : unmanaged, ILanes<T>
        {
            // sin(πh) = ±sin(π (h - n)) for the nearest whole n, negative when n is odd.
            T h = T.Min(T.Max(T.Sqrt(squared), T.All(1e-10f)), T.All(1e6f)), n = T.Floor(h + T.All(0.5f));
            return (LaneMath.Sin((h - n) * T.All(MathF.PI)) ^ (T.ToInteger(n) << 31)) / (h * T.All(MathF.PI));
        }
    }
}
