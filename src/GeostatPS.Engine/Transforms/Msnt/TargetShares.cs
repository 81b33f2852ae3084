namespace GeostatPS.Engine.Transforms;

/// <summary>The points of a Gaussian target that each sample owns, where samples own them in proportion to their weight.</summary>
internal sealed class TargetShares
{
    /// <param name="mapped">The point of each entry of <paramref name="owners"/>.</param>
    public TargetShares(int[] owners, Vectors mapped)
    {
        var shares = Enumerable.Range(0, owners.Length).GroupBy(point => owners[point]).ToArray();
        Samples = Array.ConvertAll(shares, share => share.Key);
        Sizes = Array.ConvertAll(shares, share => (double)share.Count());
        Middles = new(shares.Length, mapped.Dimension);
        for (int i = 0; i < shares.Length; i++) mapped.Take([.. shares[i]]).Mean().CopyTo(Middles[i]);
    }

    /// <summary>Those that own any.</summary>
    public int[] Samples { get; }

    public double[] Sizes { get; }

    public Vectors Middles { get; }

    /// <summary>The owner of each of some equally likely points. Rounding is carried from one sample to the next, and so does not add up.</summary>
    public static int[] Owners(double[] weights, int[] order, int count)
    {
        double total = weights.Sum();
        double running = 0;
        List<int> owners = new(count);
        foreach (int sample in order)
        {
            running += weights[sample];
            while (owners.Count < Math.Round(count * running / total)) owners.Add(sample);
        }

        return [.. owners];
    }
}
