using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes GSLIB's data layout. It has no empty cells, so a code stands for them, and the title says which.</summary>
internal sealed class GslibOutput
{
    public const double DefaultMissing = -999;

    private readonly TextOutput output;
    private readonly IReadOnlyList<string> names;
    private readonly double missing;

    /// <param name="extra">What follows the number of columns on the second line.</param>
    public GslibOutput(Stream stream, string title, IReadOnlyList<string> names, double missing = DefaultMissing, string extra = "")
    {
        (output, this.names, this.missing) = (new(stream, ' '), names, Require.Finite(missing, "-MissingValue"));
        output.Verbatim(FormattableString.Invariant($"{title}, {GslibText.MissingNote} {missing}\n{names.Count}{extra}\n"));
        foreach (string name in names) output.Verbatim(name.ReplaceLineEndings(" ") + "\n");
        output.Flush();
    }

    public static void Write(string path, string title, IReadOnlyList<string> names, IReadOnlyList<double[]> columns, RunContext context, double missing = DefaultMissing) =>
        AtomicFile.Write(path, stream => new GslibOutput(stream, title, names, missing).Add(columns, context));

    public void Add(IReadOnlyList<double[]> columns, RunContext context)
    {
        for (int row = 0; row < columns[0].Length; row++)
        {
            context.ThrowIfStopped();
            for (int column = 0; column < columns.Count; column++)
            {
                double value = columns[column][row];
                if (value == missing)
                {
                    throw GeostatException.Of("MissingCodeInUse", $"'{names[column]}' holds {value}, which is the file's code for a missing value. Choose another code with -MissingValue.");
                }

                output.Number(double.IsNaN(value) ? missing : value);
            }

            output.EndRecord();
        }

        output.Flush();
    }
}
