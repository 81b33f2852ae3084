using System.Globalization;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

public enum TailShape
{
    Power,
    Hyperbolic,
}

/// <summary>How values go on beyond the last sample. A power of 1 is linear in probability.</summary>
public sealed record Tail(TailShape Shape, double Exponent)
{
    public static Tail Linear { get; } = new(TailShape.Power, 1);

    /// <summary>Reads <c>Linear</c>, <c>Power 2.5</c> or <c>Hyperbolic 1.5</c>.</summary>
    public static Tail Parse(string text)
    {
        string[] words = text.ToUpperInvariant().Split([' ', '(', ')', ':'], StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            ["LINEAR"] => Linear,
            ["HYPERBOLIC"] => new(TailShape.Hyperbolic, 1.5),
            ["POWER" or "HYPERBOLIC", var number] when double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double exponent) =>
                new(words[0] == "POWER" ? TailShape.Power : TailShape.Hyperbolic, exponent),
            _ => throw Require.Invalid($"A tail is 'Linear', 'Power <exponent>' or 'Hyperbolic <exponent>', not '{text}'."),
        };
    }

    public override string ToString() => this == Linear ? "Linear" : FormattableString.Invariant($"{Shape} {Exponent}");
}
