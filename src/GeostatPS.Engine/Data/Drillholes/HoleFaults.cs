using System.Globalization;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Data;

/// <summary>Gathers what is wrong with each hole, so that one run reports all of it.</summary>
internal sealed class HoleFaults
{
    private const int MostListed = 20;
    private readonly List<string> faults = [];

    public void Add(string hole, FormattableString fault) => faults.Add($"{Excerpt.Of(hole)} {fault.ToString(CultureInfo.InvariantCulture)}");

    public static string List(IReadOnlyCollection<string> items, string separator = ", ") =>
        string.Join(separator, items.Take(MostListed)) + (items.Count > MostListed ? $"{separator}and {items.Count - MostListed} more" : "");

    public void Report(bool skip, RunContext context)
    {
        if (faults.Count == 0) return;
        foreach (string fault in faults.Skip(MostListed)) context.Verbose($"Hole {fault}.");
        if (skip) context.Warn($"Left out faulty holes: {List(faults, "; ")}.");
        else throw GeostatException.Of("InvalidDrillholes", $"Some holes are faulty: {List(faults, "; ")}. Correct them, or leave them out with -SkipInvalidHole.");
    }
}
