using System.Runtime.InteropServices;

namespace GeostatPS.Engine.Geology;

/// <summary>Parts of a vertical line, from the lowest up. It is scratch space, and is filled again for each line.</summary>
internal sealed class Stretches
{
    private List<(double Low, double High)> parts = [], spare = [];

    public ReadOnlySpan<(double Low, double High)> Parts => CollectionsMarshal.AsSpan(parts);

    public double Length
    {
        get
        {
            double length = 0;
            foreach (var (low, high) in Parts) length += high - low;
            return length;
        }
    }

    public void Clear() => parts.Clear();

    /// <summary>Adds a part above all the others.</summary>
    public void Add(double low, double high)
    {
        if (high > low) parts.Add((low, high));
    }

    public bool Holds(double level)
    {
        foreach (var (low, high) in Parts)
        {
            if (level >= low && level < high) return true;
        }

        return false;
    }

    /// <summary>Moves what lies within some other stretches out of these, and into <paramref name="taken"/>.</summary>
    public void Give(Stretches within, Stretches taken)
    {
        taken.Clear();
        if (within.parts.Count == 0) return;
        spare.Clear();
        foreach (var part in Parts)
        {
            double reached = part.Low;
            foreach (var (low, high) in within.Parts)
            {
                if (high <= reached || low >= part.High) continue;
                if (low > reached) spare.Add((reached, low));
                taken.Add(Math.Max(low, reached), Math.Min(high, part.High));
                reached = high;
            }

            if (reached < part.High) spare.Add((reached, part.High));
        }

        (parts, spare) = (spare, parts);
    }

    /// <summary>The length that these share with some others, between two levels.</summary>
    public double Shared(Stretches others, double floor, double roof)
    {
        double length = 0;
        foreach (var own in Parts)
        {
            foreach (var other in others.Parts)
            {
                length += Math.Max(0, Math.Min(roof, Math.Min(own.High, other.High)) - Math.Max(floor, Math.Max(own.Low, other.Low)));
            }
        }

        return length;
    }
}
