using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>How properties were simulated together: the independent scores that were drawn, and the way back from them. It is stored.</summary>
/// <param name="Model">An MSNT or a copula.</param>
/// <param name="Variables">For a copula, its variable for each property; and <paramref name="Order"/>, the properties as they are drawn.</param>
internal sealed record JointRecipe(Model Model, int[] Variables, int[] Order, SimulatedVariable[] Scores)
{
    public IJointMap NewMap() => Model as IJointMap ?? new CopulaMap((Copula)Model, Variables, Order);

    public bool Fits(int properties)
    {
        bool AreDistinct(int[] indices, int limit) => indices.Distinct().Count(index => index >= 0 && index < limit) == properties && indices.Length == properties;
        return Scores.Length == properties && Model switch
        {
            MsntTransform transform => transform.Property.Length == properties,
            Copula copula => properties > 1 && AreDistinct(Variables, copula.Dimension) && AreDistinct(Order, properties),
            _ => false,
        };
    }
}
