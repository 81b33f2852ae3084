using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Commands.Statistics;

/// <summary>Reports tonnage, grade and metal at or above each cutoff, with P10, P50 and P90 over the realizations.</summary>
/// <remarks>
/// <para>Tonnage is volume times -Density. A 2-D grid has no thickness, so there give the density times the thickness.
/// P10 is the low case: one realization in ten is below it. Realizations are not kept, so any number can pass through.</para>
/// <para>Cutoffs apply to the cells as they come. Use Resize-BlockModel first to report on blocks of the size that will be mined.</para>
/// <para>The table on screen has the mean, P10 and P90, with k, M and G for thousands, millions and billions. Format-List shows every figure in full.</para>
/// </remarks>
/// <example>
/// <code>
/// Import-GeostatData -Example Walker | Add-DeclusterWeight V |
///     Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 65, 75 -Size 4) -Count 20 |
///     Resize-BlockModel -Factor 5 | Get-GradeTonnage -Cutoff 300, 500 -Density 2.7 -MetalFactor 1e-6
/// </code>
/// The resource in 20 x 20 blocks, with metal in tonnes from grades in ppm.
/// </example>
[Cmdlet(VerbsCommon.Get, "GradeTonnage")]
[OutputType(typeof(GradeTonnage))]
public sealed class GetGradeTonnageCommand : BlockModelCommand
{
    private GradeTonnageCounter? counter;
    private GroupedGradeTonnage? grouped;
    private int count;

    /// <summary>The variable that the cutoffs apply to; default the first.</summary>
    [Parameter(Position = 0)]
    public string? Property { get; set; }

    /// <summary>The cutoff grades. Left out, round steps through the range of the first realization, which grow for a skewed grade.</summary>
    [Parameter]
    public double[]? Cutoff { get; set; }

    /// <summary>Tonnes in a unit of volume; default 1.</summary>
    [Parameter]
    public double Density { get; set; } = 1;

    /// <summary>Turns grade times tonnage into metal: 0.01 for percent, 1e-6 for ppm; default 1.</summary>
    [Parameter]
    public double MetalFactor { get; set; } = 1;

    /// <summary>A variable of the realizations that is each cell's density, in place of -Density.</summary>
    [Parameter]
    public string? DensityProperty { get; set; }

    /// <summary>
    /// Reports each code apart: the names of variables that hold codes, with the block model that has them unless the realizations
    /// do. A block model alone gives its Domain and Class, or else its first variable. Each row gets a property for each code.
    /// </summary>
    [Parameter]
    public PSObject[]? By { get; set; }

    private protected override void Begin()
    {
        if (DensityProperty is not null) RefuseWith("with -DensityProperty", nameof(Density));
        counter = new(Cutoff, Density, MetalFactor, Property);
        if (By is not null) grouped = Grouped([.. By.Select(item => item.BaseObject)]);
    }

    private protected override void Process(BlockModel model)
    {
        count++;
        if (grouped is not null) grouped.Add(model, Context);
        else counter!.Add(model, DensityProperty is null ? null : GradeTonnageCounter.Densities(model, DensityProperty), Context);
    }

    private protected override void Complete()
    {
        if (count == 1) Context.Warn($"One block model shows no uncertainty, so P10, P50 and P90 only repeat its figures. For a range, pipe in many realizations.");
        if (grouped is null) WriteAll(counter!.Finish());
        else WriteAll(grouped.Finish().Select(one => WithCodes(one.Row, grouped.Names, one.Codes)));
    }

    private static PSObject WithCodes(GradeTonnage row, string[] names, object?[] codes)
    {
        var labelled = PSObject.AsPSObject(row);
        foreach (var (name, code) in names.Zip(codes).Where(one => labelled.Properties[one.First] is null)) labelled.Properties.Add(new PSNoteProperty(name, code));
        return labelled;
    }

    private GroupedGradeTonnage Grouped(object[] given)
    {
        BlockModel[] models = [.. given.OfType<BlockModel>()];
        string[] names = [.. given.OfType<string>()];
        if (models.Length > 1 || models.Length + names.Length < given.Length) throw Require.Invalid($"-By takes names of variables, and at most one block model.");
        if (names is [] && models is [var codes]) names = [.. codes.Property.Where(name => name is "Domain" or "Class").DefaultIfEmpty(codes.Property[0])];
        return new(names, models.FirstOrDefault(), new(Property, Cutoff, Density, DensityProperty, MetalFactor));
    }
}
