using System.Runtime.CompilerServices;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>How a simulator turns a node's kriging into a value. This is all that the sequential simulators differ in.</summary>
internal interface IDrawRule
{
    /// <summary>False if it makes no use of the noise, which then need not be made.</summary>
    bool IsRandom => true;

    /// <param name="lane">The first of the realizations at hand, from 0 to 15.</param>
    /// <param name="estimate">The weighted sum of the neighbours.</param>
    /// <param name="noise">Standard normal.</param>
    T Draw<T>(int node, int lane, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T>;
}

/// <summary>Adds a shift to the estimate of each of the first nodes, and then follows another rule.</summary>
internal readonly struct Shifted<TRule>(float[] shifts, TRule rule) : IDrawRule where TRule : struct, IDrawRule
{
    public bool IsRandom { get; } = rule.IsRandom;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Draw<T>(int node, int lane, T estimate, float deviation, T noise) where T : unmanaged, ILanes<T> =>
        rule.Draw(node, lane, node < shifts.Length ? estimate + T.All(shifts[node]) : estimate, deviation, noise);
}
