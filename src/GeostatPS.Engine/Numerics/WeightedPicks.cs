namespace GeostatPS.Engine.Numerics;

internal static class WeightedPicks
{
    /// <summary>About so many indices, at even steps of the cumulative weight. They stand in for the weights, and a heavy one repeats.</summary>
    public static int[] Of(double[] weights, int count)
    {
        double step = weights.Sum() / count;
        List<int> picked = new(count + 1);
        double reached = step / 2;
        for (int i = 0; i < weights.Length; i++)
        {
            for (reached += weights[i]; reached >= step; reached -= step) picked.Add(i);
        }

        return [.. picked];
    }
}
