using System.Text;
using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Tests;

/// <summary>Spoils a good input with a few seeded edits, and expects a value or a clear error.</summary>
internal static class Damage
{
    private static readonly string[] Edits =
    [
        "", "", "0", "1", "-1", "9", "2147483647", "1e999", "1e-320", "NaN", "Infinity", "D", "e", ".", ",", ";",
        " ", "\t", "\n", "\r", "\"", "'", "(", ")", "+", "-", "<", "\\", "\0", "é", "\uFFFE",
    ];

    public static void Survives(string seed, int trials, Action<string> parse)
    {
        parse(seed);
        Random random = new(69069);
        for (int trial = 0; trial < trials; trial++)
        {
            StringBuilder text = new(seed);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text.Remove(at, Math.Min(random.Next(3), text.Length - at)).Insert(at, Edits[random.Next(Edits.Length)]);
            }

            if (random.Next(10) == 0) text.Length = random.Next(text.Length);
            GivesValueOrError(text.ToString(), () => parse(text.ToString()));
        }
    }

    public static void Survives(byte[] seed, int trials, Action<byte[]> parse)
    {
        parse(seed);
        Random random = new(69069);
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = [.. seed];
            for (int edits = random.Next(1, 4); edits > 0; edits--) bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            GivesValueOrError($"trial {trial}", () => parse(bytes));
        }
    }

    public static void GivesValueOrError(string input, Action parse)
    {
        var error = Record.Exception(parse);
        Assert.True(error is null or GeostatException, $"{input}\n{error}");
    }
}
