using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Simulation;

/// <summary>GSLIB's octant search: the nearest neighbours, passing over those in an octant that is full.</summary>
/// <param name="dataApart">Whether samples and nodes each have their own count in an octant.</param>
internal sealed class OctantSearch(SimulationPath path, int neighbors, int perOctant, bool dataApart)
{
    public SimulationPath Path => path;

    public int Neighbors => neighbors;

    /// <summary>The neighbours are chosen among so many of the nearest.</summary>
    public int Candidates => Math.Clamp(8 * neighbors, 64, 512);

    /// <summary>Moves the chosen slots to the front of the candidates, which come nearest first, and returns them.</summary>
    public Span<int> Choose(int slot, Span<int> candidates)
    {
        Span<int> taken = stackalloc int[16];
        taken.Clear();
        int count = 0;
        for (int i = 0; i < candidates.Length && count < neighbors; i++)
        {
            int octant = Octant(path.Locations[candidates[i]] - path.Locations[slot]) + (dataApart && candidates[i] < path.DataCount ? 8 : 0);
            if (taken[octant]++ < perOctant) candidates[count++] = candidates[i];
        }

        return candidates[..count];
    }

    /// <summary>Each quadrant takes one of the axes that bound it, so that a grid's rows and columns are shared evenly.</summary>
    private static int Octant(Point offset)
    {
        int quadrant = offset switch
        {
            { X: > 0, Y: >= 0 } => 0,
            { X: <= 0, Y: > 0 } => 1,
            { X: < 0, Y: <= 0 } => 2,
            _ => 3,
        };
        return offset.Z < 0 ? quadrant + 4 : quadrant;
    }
}
