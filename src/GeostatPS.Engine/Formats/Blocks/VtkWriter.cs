using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes VTK's binary legacy format, with an array of cell data for each variable of each model. Masked cells are NaN.</summary>
internal sealed class VtkWriter(string path, RunContext context) : BlockModelWriter(path, context)
{
    private const int Vertex = 1, Line = 3, Pixel = 8, Voxel = 11, LongestTitle = 255;
    private readonly HashSet<string> arrays = [];

    protected override void Start(BlockModel first)
    {
        // The title is the only text that every reader keeps, and it is of limited length.
        var legends = Names.Zip(Categories).Where(one => one.Second is not null).Select(one => $"; {one.First}: {Legend(one.Second!)}");
        string title = "GeostatPS block model" + string.Concat(legends).ReplaceLineEndings(" ");
        if (title.Length > LongestTitle) Context.Warn($"A VTK file has room for only some of the categories' names. OMF and Parquet keep them all.");
        Text($"# vtk DataFile Version 3.0\n{title[..Math.Min(title.Length, LongestTitle)]}\nBINARY\n");
        if (Grid is Grid grid) WriteGrid(grid);
        else WriteScattered((PointSet)Grid);
        Text($"\nCELL_DATA {Grid.CellCount}");
    }

    protected override void Write(BlockModel model, double[][] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            // VTK undoes percent escapes in names, which may not hold spaces.
            string name = Uri.EscapeDataString(model.Index > 0 ? $"{Names[i]}_{model.Index}" : Names[i]);
            if (!arrays.Add(name)) throw SameIndex();

            // Some readers take only the first SCALARS, but all take every FIELD.
            if (arrays.Count == 1) Text($"\nSCALARS {name} double 1\nLOOKUP_TABLE default\n");
            else Text($"\nFIELD FieldData 1\n{name} 1 {Grid.CellCount} double\n");
            foreach (double value in values[i]) Number(value);
        }
    }

    protected override void End() => Text($"\n");

    private static string Legend(Categories categories) => string.Join(", ", categories.Codes.Zip(categories.Names, (code, name) => $"{NumberText.Write(code)} {name}"));

    private void WriteGrid(Grid grid)
    {
        // An axis that the grid lacks has one plane of corners, through the centres.
        int ny = grid.Dimension > 1 ? grid.Ny + 1 : 1, nz = grid.Dimension > 2 ? grid.Nz + 1 : 1;
        Point corner = grid.Centre(0) - grid.Offset(0.5, ny > 1 ? 0.5 : 0, nz > 1 ? 0.5 : 0), size = grid.Spacing;
        Text($"DATASET {(grid.Azimuth == 0 ? "STRUCTURED_POINTS" : "STRUCTURED_GRID")}\nDIMENSIONS {grid.Nx + 1} {ny} {nz}\n");
        if (grid.Azimuth == 0)
        {
            Text($"ORIGIN {corner.X} {corner.Y} {corner.Z}\nSPACING {size.X} {size.Y} {size.Z}");
            return;
        }

        Text($"POINTS {(grid.Nx + 1L) * ny * nz} double\n");
        for (int row = 0; row < ny * nz; row++)
        {
            for (int x = 0; x <= grid.Nx; x++) Location(corner + grid.Offset(x, row % ny, row / ny));
        }
    }

    private void WriteScattered(PointSet cells)
    {
        int axes = cells.HasSizes ? cells.Dimension : 0, corners = 1 << axes, count = cells.CellCount;
        Text($"DATASET UNSTRUCTURED_GRID\nPOINTS {(long)count * corners} double\n");
        for (int cell = 0; cell < count; cell++)
        {
            for (int corner = 0; corner < corners; corner++)
            {
                double Side(int axis) => axis < axes ? ((corner >> axis & 1) - 0.5) * cells.CellSize(cell)[axis] : 0;
                Location(cells.Centre(cell) + new Point(Side(0), Side(1), Side(2)));
            }
        }

        Text($"\nCELLS {count} {count * (corners + 1L)}\n");
        for (int cell = 0; cell < count; cell++)
        {
            Whole(corners);
            for (int corner = 0; corner < corners; corner++) Whole(cell * corners + corner);
        }

        Text($"\nCELL_TYPES {count}\n");
        for (int cell = 0; cell < count; cell++) Whole(axes switch { 0 => Vertex, 1 => Line, 2 => Pixel, _ => Voxel });
    }

    private void Text(FormattableString text) => Stream.Write(Encoding.ASCII.GetBytes(text.ToString(CultureInfo.InvariantCulture)));

    private void Location(Point point)
    {
        for (int axis = 0; axis < 3; axis++) Number(point[axis]);
    }

    private void Number(double value)
    {
        Context.ThrowIfStopped();
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleBigEndian(bytes, value);
        Stream.Write(bytes);
    }

    private void Whole(int value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        Stream.Write(bytes);
    }
}
