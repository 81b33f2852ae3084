using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Uncertainty;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>Shows how much the mean and the variance of Gaussian realizations should vary, or how much they did.</summary>
/// <remarks>
/// <para>With -Grid and -Variogram, gives the exact figures for unconditional realizations without simulating any. Masked cells
/// are left out. The means are normal; the variances are close to the three-parameter gamma in Gamma.</para>
/// <para>With realizations, gives the same figures as observed, one object for each property. Those that Invoke-SgSim
/// back-transformed are measured in Gaussian units; any others are measured as they are. Conditioning data narrow the
/// fluctuations, so use Test-Realization to judge conditional realizations.</para>
/// </remarks>
/// <example>
/// <code>Get-ErgodicFluctuation -Grid (New-GridDefinition 50, 50) -Variogram '0.1 Nug + 0.9 Sph(25)'</code>
/// With a range of half the domain, means vary by 0.33 and the variance averages 0.89, not 1.
/// </example>
/// <example>
/// <code>Invoke-SgSim -Grid (New-GridDefinition 30, 30) -Variogram '1 Sph(10)' -Count 100 | Get-ErgodicFluctuation</code>
/// Measures the fluctuations of 100 realizations. The Unconditional property holds the exact figures.
/// </example>
[Cmdlet(VerbsCommon.Get, "ErgodicFluctuation")]
[OutputType(typeof(ErgodicFluctuation))]
public sealed class GetErgodicFluctuationCommand : BlockModelCommand
{
    private FluctuationObserver[]? observers;

    /// <summary>The variables of the realizations to measure; default all.</summary>
    [Parameter(Position = 0)]
    public string[]? Property { get; set; }

    /// <summary>The domain, from New-GridDefinition, or the path of a saved one.</summary>
    [Parameter]
    [ModelInput]
    public CellLayout? Grid { get; set; }

    /// <summary>The variogram of the Gaussian values: a model, its text, or the path of a saved one.</summary>
    [Parameter]
    [ModelInput]
    public VariogramModel? Variogram { get; set; }

    private protected override void Process(BlockModel model)
    {
        RefuseWith("with realizations", nameof(Grid), nameof(Variogram));
        observers ??= [.. model.Resolve(Property).Select(name => new FluctuationObserver(model, name, Context))];
        foreach (var observer in observers) observer.Add(model, Context);
    }

    private protected override void Complete() => WriteAll(observers!.Select(observer => observer.Result(Context)));

    private protected override void ProcessNothing()
    {
        if (Grid is null || Variogram is null)
        {
            throw GeostatException.Of("NoRealizations", $"Give both -Grid and -Variogram for the exact fluctuations, or pipe in realizations for the observed ones.");
        }

        RefuseWith("without realizations", nameof(Property));
        WriteObject(ErgodicFluctuation.Exact(Grid, Variogram, Context));
    }
}
