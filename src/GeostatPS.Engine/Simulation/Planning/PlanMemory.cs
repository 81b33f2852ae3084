using GeostatPS.Engine.Core;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Hands out room for the parts of a plan, whose size is not known beforehand, from a few large buffers. Safe to share between threads.</summary>
internal sealed unsafe class PlanMemory(int nodeCount)
{
    private const int MostLinesAtOnce = 1 << 18;
    private readonly List<AlignedBuffer> buffers = [];
    private int used;
    private double bytes;

    /// <summary>It stays valid while this object is alive.</summary>
    public int* Take(int words)
    {
        int lines = (words + Lanes.Count - 1) / Lanes.Count;
        lock (buffers)
        {
            if (buffers is [] || used + lines > buffers[^1].LineCount)
            {
                int size = Math.Max(lines, Math.Min(MostLinesAtOnce / 2, nodeCount) * 2);
                bytes += LaneField.Bytes(size);
                Require.Memory(bytes + LaneField.Bytes(nodeCount), $"Planning {nodeCount:N0} cells", "Use larger cells, a mask, or one domain at a time.");
                buffers.Add(new(size, zeroed: false));
                used = 0;
            }

            used += lines;
            return (int*)buffers[^1].Pointer + (long)(used - lines) * Lanes.Count;
        }
    }
}
