using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>The neighbours, weights and kriging standard deviation of each node of a path, for one variable.</summary>
internal interface IKrigingPlan
{
    NodePath Path { get; }

    /// <summary>Draws realizations from <paramref name="firstIndex"/> on into a field whose data are already set.</summary>
    void Draw<TRule>(LaneField field, TRule rule, RandomKey key, int firstIndex, RunContext context)
        where TRule : struct, IDrawRule;

    /// <summary>Given the values of the first slots, what each of those nodes has beyond the estimate from its neighbours.</summary>
    double[] Errors(float[] values);
}
