using System.Collections;
using GeostatPS.Engine.Copulas;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Commands.Copulas;

/// <summary>Draws random rows from a copula, if wanted given some of its variables.</summary>
/// <remarks>
/// <para>Rows from a fit have the fitted columns, in original units. Rows from New-Copula are probabilities, named U1, U2 and so on.
/// The rows are independent of each other; for values that are correlated in space, use Invoke-DsCosim.</para>
/// </remarks>
/// <example>
/// <code>New-Copula Gumbel 2 | Get-CopulaSample -Count 5</code>
/// Draws five pairs of probabilities.
/// </example>
/// <example>
/// <code>Import-GeostatData -Example Jura | New-CopulaFit Co, Ni | Get-CopulaSample -Count 1000 -Given @{ Co = 4 } | Measure-Sample Ni</code>
/// Describes nickel where cobalt is 4.
/// </example>
[Cmdlet(VerbsCommon.Get, "CopulaSample")]
[OutputType(typeof(PSObject))]
public sealed class GetCopulaSampleCommand : ParallelCommand
{
    /// <summary>A copula from New-Copula or New-CopulaFit, or the path of a saved one.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ModelInput]
    public Copula Copula { get; set; } = null!;

    /// <summary>How many rows; default 1.</summary>
    [Parameter]
    public int Count { get; set; } = 1;

    /// <summary>Values of some variables by name, such as @{ Co = 4 } or @{ U1 = 0.1 }. The others are drawn given these.</summary>
    [Parameter]
    public IDictionary? Given { get; set; }

    /// <summary>The seed of the random numbers; default 69069. The first rows are the same whatever -Count is.</summary>
    [Parameter]
    public int Seed { get; set; } = RunContext.DefaultSeed;

    private protected override void Receive() =>
        WriteAll(RowBuilder.Rows(CopulaSampling.Sample(Copula, Count, Given?.Keys.Cast<object>().ToDictionary(name => $"{name}", ReadGiven), Seed, Context)));

    private double ReadGiven(object name)
    {
        object? cell = Given![name] is PSObject wrapped ? wrapped.BaseObject : Given[name];
        double value = NumberColumn.Read(new[] { cell }, $"{name}", NumberFormat.Default, Context.Quiet)[0];
        return double.IsNaN(value) ? throw Require.Invalid($"-Given has no value for '{name}'. Give it a number, or leave it out.") : value;
    }
}
