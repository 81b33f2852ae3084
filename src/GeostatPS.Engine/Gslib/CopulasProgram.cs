using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Gslib;

/// <summary>Lan and Leuangthong's program: the bin test of an empirical and an Archimedean copula against a reference distribution.</summary>
internal sealed class CopulasProgram : GslibProgram
{
    private static readonly CopulaFamily[] Archimedean = [CopulaFamily.Clayton, CopulaFamily.Gumbel, CopulaFamily.Frank];

    private readonly string data, output;
    private readonly int[] columns;
    private readonly BinTest test;
    private readonly CopulaFamily[] families;

    public CopulasProgram(ParameterFile file)
    {
        data = file.File("the data file");
        columns = file.Integers(2, "the columns of the two variables", 1);
        var reference = file.Integer("the type of reference distribution", 1, 3) switch { 1 => CopulaReference.Sample, 2 => CopulaReference.Gaussian, _ => CopulaReference.Lognormal };
        output = file.File("the output of the bin test");
        double correlation = file.Numbers(1, "the correlation")[0];
        double[] first = file.Numbers(2, "the first variable's mean and standard deviation"), second = file.Numbers(2, "the second variable's mean and standard deviation");
        double[] x = file.Numbers(2, "the first variable's minimum and maximum"), y = file.Numbers(2, "the second variable's minimum and maximum");
        test = new() { Reference = reference, Minimum = [x[0], y[0]], Maximum = [x[1], y[1]], BinCount = file.Integer("the number of subintervals", 1, 2000) };
        if (reference != CopulaReference.Sample) test = test with { Correlation = correlation, Mean = [first[0], second[0]], StandardDeviation = [first[1], second[1]] };
        families = file.Integer("the Archimedean model", 0, 3) is > 0 and var model ? [Archimedean[model - 1]] : Archimedean;
    }

    public override string[] Outputs => [output];

    protected override string[] Inputs => [data];

    public override void Run(RunContext context)
    {
        var table = ReadData(data, context);

        // This parameter file has no trimming limits, so the usual code is taken as missing.
        var samples = new SampleColumns([.. columns.Select(column => Column(table.Names, column, data))])
        {
            CoordinateUse = CoordinateUse.None,
            Format = new() { MissingValues = [NumberText.Write(GslibOutput.DefaultMissing)] },
        }.Read(table, context);
        var fit = CopulaFitting.Fit(samples, new() { Families = families, Criterion = CopulaCriterion.KFunction }, context);
        CopulaComparison empirical = test.Compare(CopulaFitting.Fit(samples, new() { Families = [CopulaFamily.Empirical] }, context), context), fitted = test.Compare(fit, context);

        string title = FormattableString.Invariant($"GeostatPS bin test: {fit}, SSE {fitted.SumOfSquares:G6}; empirical copula, SSE {empirical.SumOfSquares:G6}");
        context.Verbose($"{title}.");
        static double[] Of(CopulaComparison comparison, Func<CopulaBin, double> value) => [.. comparison.Bins.Select(value)];
        GslibOutput.Write(output, title, ["X", "Y", "Reference", "Empirical", "Archimedean", "EmpiricalError", "ArchimedeanError"],
        [
            Of(fitted, bin => bin.X), Of(fitted, bin => bin.Y), Of(fitted, bin => bin.Reference),
            Of(empirical, bin => bin.Estimate), Of(fitted, bin => bin.Estimate), Of(empirical, bin => bin.Error), Of(fitted, bin => bin.Error),
        ], context);
    }
}
