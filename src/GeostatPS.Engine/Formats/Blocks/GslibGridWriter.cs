using System.Text;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes realizations one after another in GSLIB's order, with the grid and their number on the second line.</summary>
internal sealed class GslibGridWriter(string path, double missing, RunContext context) : BlockModelWriter(path, context)
{
    /// <summary>Starts the title of a model that is not a realization.</summary>
    public const string BlockModelTitle = "GeostatPS block model";

    private const int CountWidth = 10;
    private GslibOutput? output;
    private long countPosition;

    protected override void Start(BlockModel first)
    {
        if (Grid is not Grid grid) throw GeostatException.Of("GridExpected", $"A GSLIB grid file cannot hold scattered targets. Write CSV or Parquet.");
        if (!grid.IsUniform) Context.Warn($"A GSLIB file cannot say that some blocks are only partly in the model, so tonnages from it will be too high. CSV and Parquet keep that.");
        string title = (first.Index > 0 ? "GeostatPS realizations" : BlockModelTitle) + FormattableString.Invariant($", {grid.Dimension}-D, azimuth {grid.Azimuth}");
        var (origin, size) = (grid.Centre(0), grid.Spacing);
        string geometry = FormattableString.Invariant($" {grid.Nx} {grid.Ny} {grid.Nz} {origin.X} {origin.Y} {origin.Z} {size.X} {size.Y} {size.Z} ");
        output = new(Stream, title, [.. Names.Zip(Categories, CategoryNote.Add)], missing, geometry + new string(' ', CountWidth));

        // The number of realizations is known only at the end, and then goes into the blanks that end the second line.
        Stream.Position = 0;
        for (int lines = 0; lines < 2;) lines += Stream.ReadByte() == '\n' ? 1 : 0;
        countPosition = Stream.Position - 1 - CountWidth;
        Stream.Position = Stream.Length;
    }

    protected override void Write(BlockModel model, double[][] values) => output!.Add(values, Context);

    protected override void End()
    {
        Stream.Position = countPosition;
        Stream.Write(Encoding.ASCII.GetBytes(NumberText.Write(Written)));
    }
}
