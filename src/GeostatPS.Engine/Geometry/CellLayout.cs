using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Geometry;

/// <summary>Where the values of a block model lie: a <see cref="Grid"/>, or a <see cref="PointSet"/>.</summary>
public abstract class CellLayout : Model
{
    private protected CellLayout()
    {
    }

    /// <summary>How many coordinates matter: 1, 2 or 3.</summary>
    public abstract int Dimension { get; }

    /// <summary>All cells, masked ones included.</summary>
    public abstract int CellCount { get; }

    /// <summary>The cells that are not masked.</summary>
    public abstract int ActiveCount { get; }

    public abstract Point Centre(int cell);

    public abstract bool IsActive(int cell);

    /// <summary>The size of a cell along its own axes; 1 along those that the layout lacks.</summary>
    public abstract Point CellSize(int cell);

    /// <summary>The volume of the part of a cell that is in the model: an area in 2-D, a length in 1-D.</summary>
    public abstract double Volume(int cell);

    /// <summary>Whether every active cell has the same volume.</summary>
    internal abstract bool IsUniform { get; }

    internal abstract bool SameCells(CellLayout other);

    internal int[] ActiveCells()
    {
        var cells = new int[ActiveCount];
        for (int cell = 0, next = 0; next < cells.Length; cell++)
        {
            if (IsActive(cell)) cells[next++] = cell;
        }

        return cells;
    }

    internal Point[] ActiveCentres() => Array.ConvertAll(ActiveCells(), Centre);
}
