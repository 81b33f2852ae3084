using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Caps high grades in a new column name_Capped, and reports the metal that this removes.</summary>
/// <remarks>
/// <para>Values above the cap become the cap; rows without a value are kept, with null. A warning gives the number of
/// values that were capped and the share of the metal removed, and -ReportVariable keeps those figures.</para>
/// </remarks>
/// <example>
/// <code>
/// $capped = Import-GeostatData -Example Walker | Limit-Grade U -Quantile 0.98 -ReportVariable cap
/// $cap
/// </code>
/// Caps U at its 98th percentile, and shows the cap and what it removed.
/// </example>
[Cmdlet(VerbsData.Limit, "Grade")]
[OutputType(typeof(PSObject))]
public sealed class LimitGradeCommand : SampleCommand
{
    /// <summary>The cap: one for each property, or one for all.</summary>
    [Parameter(Position = 1)]
    public double[]? Maximum { get; set; }

    /// <summary>The quantile to cap at, such as 0.99: one for each property, or one for all.</summary>
    [Parameter]
    public double[]? Quantile { get; set; }

    /// <summary>A column of declustering weights or sample lengths, for the quantile and the metal.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>The name of a variable to store the report in: Cap, CappedCount, Mean, CappedMean and MetalRemoved, for each property.</summary>
    [Parameter]
    public string? ReportVariable { get; set; }

    private protected override SampleColumns Columns => base.Columns with { Weight = Weight, KeepPartial = true, KeepsRows = true };

    private double[] Limits => Maximum ?? Quantile ?? throw Require.Invalid($"Say where to cap: give -Maximum or -Quantile.");

    private protected override void Begin()
    {
        if (Maximum is not null) RefuseWith("with -Maximum", nameof(Quantile));
        if (Limits.Length != 1 && Limits.Length != Property.Length) throw Require.Invalid($"There are {Limits.Length} caps for {Property.Length} properties. Give one for each, or one for all.");
    }

    private protected override void Process(Samples samples)
    {
        GradeCap Fit(int i, double limit) => Maximum is null ? GradeCap.AtQuantile(samples.Only(i), limit, Context) : GradeCap.AtMaximum(samples.Only(i), limit, Context);
        GradeCap[] caps = [.. samples.Names.Select((_, i) => Fit(i, Limits[i % Limits.Length]))];
        if (ReportVariable is not null) SessionState.PSVariable.Set(ReportVariable, caps is [var one] ? one : caps);

        // A row without a weight has no say in the cap, but its value is capped all the same.
        WriteAll(Rows.With([.. caps.Select(cap => cap.Property.Trim() + "_Capped")], [.. caps.Select(cap => cap.Apply(Rows.Table.Numbers(cap.Property, Format)))]));
    }
}
