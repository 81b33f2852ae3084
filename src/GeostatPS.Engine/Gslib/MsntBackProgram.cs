using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Gslib;

/// <summary>Barnett and Deutsch's msnt_b: it sends simulated values back through msnt's output by inverse distance, a run of rows at a time.</summary>
internal sealed class MsntBackProgram : GslibProgram
{
    private const int RowsAtOnce = 1 << 16;

    /// <summary>No score is this far from zero, and every usual code for a missing value is.</summary>
    private const double MissingFrom = 9;

    private readonly string table, data, output;
    private readonly int[] original, transformed, simulated;
    private readonly int close;

    public MsntBackProgram(ParameterFile file)
    {
        table = file.File("the transformation table");
        int count = file.Integer("the number of variables", 1, MsntProgram.MostVariables);
        original = file.Integers(count, "the table's columns of original values", 1);
        transformed = file.Integers(count, "the table's columns of transformed values", 1);
        close = file.Integer("the number of close values", 1);
        data = file.File("the values to back-transform");
        simulated = file.Integers(count, "the columns of the simulated values", 1);
        output = file.File("the output");
    }

    public override string[] Outputs => [output];

    protected override string[] Inputs => [table, data];

    public override void Run(RunContext context)
    {
        var mapped = ReadData(table, context);
        string[] names = [.. original.Select(column => Column(mapped.Names, column, table))];
        double[][] to = [.. names.Select(name => mapped.Numbers(name))], from = [.. transformed.Select(column => mapped.Numbers(Column(mapped.Names, column, table)))];
        int[] complete = [.. Enumerable.Range(0, mapped.RowCount).Where(row => from.All(scores => Math.Abs(scores[row]) < MissingFrom) && to.All(values => !double.IsNaN(values[row])))];
        double[][] Complete(double[][] columns) => Array.ConvertAll(columns, column => Array.ConvertAll(complete, row => column[row]));
        var interpolator = new MsntInterpolator(Complete(from), Complete(to));

        var file = new TextFile(RequireFile(data), null, context);
        var header = GslibText.ReadHeader(file.Lines()) ?? throw GeostatException.Of("NoHeader", $"'{data}' is not in GSLIB's layout. Write it with Export-BlockModel or Export-GeostatData.");
        foreach (int column in simulated) Column(header.Names, column, data);
        long missing = 0;
        AtomicFile.Write(output, stream =>
        {
            var writer = new GslibOutput(stream, "GeostatPS msnt_b", names, extra: string.Concat(header.Extra.Select(number => " " + NumberText.Write(number))));
            foreach (var records in FileErrors.ReadingEach(data, header.Records(file.Lines())).Chunk(RowsAtOnce))
            {
                double[][] scores = Array.ConvertAll(simulated, column => Array.ConvertAll(records, record => Score(record, column)));
                double[][] values = interpolator.Apply(scores, MsntInterpolation.InverseDistance, close, context.Quiet);
                missing += values[0].Count(double.IsNaN);
                writer.Add(values, context);
            }
        });
        if (missing > 0) context.Warn($"{missing:N0} rows of '{data}' have a missing value or one beyond {MissingFrom}, and are written as {GslibOutput.DefaultMissing}.");
    }

    private double Score(TableRecord record, int column) => GslibText.Number((string)record.Cells[column - 1]!) switch
    {
        double.NaN when !NumberText.IsMissing((string)record.Cells[column - 1]!, NumberFormat.Default) =>
            throw GeostatException.Of("NotANumber", $"Line {record.Line} of '{data}' holds '{Excerpt.Of((string)record.Cells[column - 1]!)}', which is not a number. Correct it."),
        var score => Math.Abs(score) < MissingFrom ? score : double.NaN,
    };
}
