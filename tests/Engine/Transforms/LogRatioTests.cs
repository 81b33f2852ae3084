using CsCheck;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Tests.Transforms;

public class LogRatioTests
{
    [Fact]
    public void Additive_ratios_are_over_the_filler()
    {
        var (fit, ratios) = LogRatios.Fit(JointData.Of([10], [30]));
        Assert.True(fit.HasFiller);
        Assert.Equal(Math.Log(10 / 60.0), ratios[0][0], 1e-14);
        Assert.Equal(Math.Log(30 / 60.0), ratios[1][0], 1e-14);
    }

    [Fact]
    public void Parts_that_fill_the_total_get_no_filler_and_one_ratio_fewer()
    {
        var (fit, ratios) = LogRatios.Fit(JointData.Of([0.2, 0.333], [0.3, 0.333], [0.5, 0.333]), new() { Total = 1 });
        Assert.Equal(["A_LR", "B_LR"], fit.Output);
        Assert.Equal(Math.Log(0.2 / 0.5), ratios[0][0], 1e-14);
        Assert.Equal(1 / 3.0, fit.Restore(ratios)[2][1], 1e-14);
    }

    [Fact]
    public void Isometric_ratios_keep_the_Aitchison_distance()
    {
        double[] p = [5, 20, 35, 40], q = [50, 1, 19, 30], logs = [.. p.Zip(q, (a, b) => Math.Log(a / b))];
        double[][] ratios = LogRatios.Fit(JointData.Of([5, 50], [20, 1], [35, 19]), new() { Method = LogRatioMethod.Isometric }).Values;
        Assert.Equal(logs.Sum(log => Math.Pow(log - logs.Average(), 2)), ratios.Sum(ratio => Math.Pow(ratio[0] - ratio[1], 2)), 1e-12);
        Assert.Equal(Math.Sqrt(0.5) * Math.Log(35 / 40.0), ratios[2][0], 1e-14);
    }

    [Fact]
    public void Any_composition_comes_back_with_its_zeros()
    {
        var row = Gen.Int[0, 8].Select(step => 12.5 * step).Array[2].Where(parts => parts.Sum() <= 100);
        Gen.Select(row.Array[1, 12], Gen.Enum<LogRatioMethod>()).Sample((some, method) =>
        {
            double[][] rows = [[12.5, 12.5], .. some], parts = [[.. rows.Select(one => one[0])], [.. rows.Select(one => one[1])]];
            var (fit, ratios) = LogRatios.Fit(JointData.Of(parts), new() { Method = method });
            double[][] back = ((LogRatioTransform)Model.FromJson(fit.ToJson())).Restore(ratios);
            Assert.All(parts.SelectMany(part => part).Zip(back.SelectMany(part => part)), pair => Assert.Equal(pair.First, pair.Second, 1e-12 * pair.First));
        }, seed: "0000000000001", iter: 100, threads: 1);
    }

    [Theory]
    [InlineData(LogRatioMethod.Additive, 3)]
    [InlineData(LogRatioMethod.Additive, 1000)]
    [InlineData(LogRatioMethod.Isometric, 30)]
    public void No_log_ratios_give_parts_below_zero_or_above_the_total(LogRatioMethod method, double spread)
    {
        var fit = LogRatios.Fit(JointData.Of([1, 0, 50], [20, 30, 40], [5, 6, 10]), new() { Method = method }).Transform;
        double[][] parts = fit.Restore([.. JointData.Normal(5000, 3).ToColumns().Select(column => Array.ConvertAll(column, value => spread * value))]);
        Assert.All(parts, part => Assert.InRange(part.Min(), 0, 100));
        Assert.InRange(Compositions.Sums(parts).Max(), 99, 100);
    }
}
