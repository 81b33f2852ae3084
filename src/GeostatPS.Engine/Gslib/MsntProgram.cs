using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Statistics;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Gslib;

/// <summary>Barnett and Deutsch's msnt: it appends the multivariate scores to a file of normal scores.</summary>
internal sealed class MsntProgram : GslibProgram
{
    public const int MostVariables = 1000;
    private const double TrimmedBeyond = 5;

    private readonly string data, output;
    private readonly int[] columns;
    private readonly MsntOptions options;

    public MsntProgram(ParameterFile file)
    {
        data = file.File("the data file");
        columns = file.Integers(file.Integer("the number of variables", 2, MostVariables), "the columns of the variables", 1);
        int close = file.Integer("the number of close values");

        // Over all pairs, assignment minimises the same objective as the paper's annealing, and gets lower.
        options = new()
        {
            Method = close == 0 ? MsntMethod.Assignment : MsntMethod.Anneal,
            Neighbors = close,
            Seed = file.Integer("the seed", int.MinValue),
            Uncorrelated = !file.Switch("whether to use the correlation of the normal scores"),
        };
        output = file.File("the output");
    }

    public override string[] Outputs => [output];

    protected override string[] Inputs => [data];

    public override void Run(RunContext context)
    {
        var table = ReadData(data, context);
        double[][] all = [.. table.Names.Select(name => table.Numbers(name, new() { MissingValues = [NumberText.Write(GslibOutput.DefaultMissing)] }))];
        string[] names = [.. columns.Select(column => Column(table.Names, column, data))];
        double[][] trimmed = [.. columns.Select(column => Array.ConvertAll(all[column - 1], score => Math.Abs(score) <= TrimmedBeyond ? score : double.NaN))];
        for (int i = 0; i < names.Length; i++)
        {
            if (trimmed[i].All(double.IsNaN) || new Histogram(trimmed[i]) is not { Mean: > -1 and < 1, Variance: > 0.5 and < 2 })
            {
                throw GeostatException.Of("NotAScore", $"Column '{names[i]}' of '{data}' does not hold normal scores, which msnt needs. Transform it first, or use Invoke-Msnt, which takes original units.");
            }
        }

        var samples = new SampleColumns(names) { CoordinateUse = CoordinateUse.None }.Read(new(names, trimmed), context);
        GslibOutput.Write(output, "GeostatPS msnt", RawTable.Distinct([.. table.Names, .. names.Select(name => name + "_MSNT")], context),
            [.. all, .. Msnt.Map(samples, options, context).Select(samples.ToRows)], context);
    }
}
