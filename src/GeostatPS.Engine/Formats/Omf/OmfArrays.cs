using System.Text.Json.Nodes;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>What both versions of OMF are read with, and their limits.</summary>
internal static class OmfArrays
{
    public const int MostValues = 200_000_000;
    public const int IndexBytes = 256 << 20;

    public static string Text(JsonNode? node) => node?.ToString() ?? "";

    public static Point Vector(JsonNode? node) => node is null ? default : new((double)node[0]!, (double)node[1]!, (double)node[2]!);

    public static void RequireIndex(long bytes)
    {
        if (bytes > IndexBytes) throw GeostatException.Of("TooLarge", $"Its index is over the limit of {IndexBytes >> 20} MB. Export fewer elements.");
    }

    /// <summary>Unpacks a stream and closes it, stopping as soon as it gives more than it should.</summary>
    public static MemoryStream Inflate(Stream packed, long most)
    {
        using var source = packed;
        MemoryStream whole = new();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = source.Read(buffer)) > 0;)
        {
            if (whole.Length + read > most) throw MeshCollector.Invalid($"An array inflates past the {most:N0} bytes that it may have");
            if (whole.Length + read > whole.Capacity)
            {
                Require.Memory(6.0 * whole.Capacity, $"An array of over {whole.Length:N0} bytes", "Export less.");
            }

            whole.Write(buffer, 0, read);
        }

        whole.Position = 0;
        return whole;
    }
}
