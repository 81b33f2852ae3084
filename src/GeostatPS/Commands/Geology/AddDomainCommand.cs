using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Commands.Geology;

/// <summary>Codes samples or block models with the name of the solid that holds them.</summary>
/// <remarks>
/// <para>The solids are taken in order, and the first wins; a warning gives each overlap. A row is coded at its coordinates. A
/// block gets the domain that has most of it, as a category, and with -Share each domain's share as P_name.</para>
/// </remarks>
/// <example>
/// <code>
/// Set-Content lode.obj 'v 0 0 0', 'v 90 0 0', 'v 0 90 0', 'v 0 0 90', 'f 1 2 3', 'f 1 2 4', 'f 1 3 4', 'f 2 3 4'
/// 'X,Y,Z,Au', '10,10,10,4.2', '80,80,10,0.1' | ConvertFrom-Csv | Add-Domain lode.obj -Default Waste
/// </code>
/// The first sample is in the domain lode, and the second in Waste.
/// </example>
[Cmdlet(VerbsCommon.Add, "Domain")]
[OutputType(typeof(PSObject), typeof(BlockModel))]
public sealed class AddDomainCommand : RowCommand
{
    /// <summary>The solids in order of priority: wireframes or paths, or an [ordered] table of them by the name of their domain.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object[] Wireframe { get; set; } = [];

    /// <summary>The name of each domain; default those of the wireframes.</summary>
    [Parameter]
    public string[]? Name { get; set; }

    /// <summary>The domain of what is in no solid. Left out, that has none.</summary>
    [Parameter]
    public string? Default { get; set; }

    /// <summary>The column or variable to add; default Domain.</summary>
    [Parameter]
    public string Column { get; set; } = "Domain";

    /// <summary>Also gives each block the share of each domain in it.</summary>
    [Parameter]
    public SwitchParameter Share { get; set; }

    /// <summary>The three coordinate columns. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(3, 3)]
    public string[]? Coordinate { get; set; }

    private DomainCoder Coder => field ??= new(Bodies(), Default, Context);

    private protected override void Process(BlockModel model)
    {
        RefuseWith("on block models", nameof(Coordinate));
        if (ColumnNames.Has(model.Property, Column)) Context.Warn($"The block model's '{Column}' is replaced. Give another -Column to keep it.");
        WriteObject(Coder.Code(model, Column, Share));
    }

    private protected override void Process(RowTable rows)
    {
        RefuseWith("on rows", nameof(Share));
        var places = new SampleColumns([]) { Coordinates = Coordinate, Format = Format }.Read(rows.Table, Context);
        if (places.Dimension < 3) throw GeostatException.Of("DimensionMismatch", $"Solids code samples that have three coordinates. Name them with -Coordinate.");

        var cells = new object?[rows.Count];
        foreach (var (row, name) in places.Rows.Zip(Coder.Code(places.Locations))) cells[row] = name;
        WriteAll(rows.With([Column], [cells]));
    }

    private Body[] Bodies()
    {
        var bodies = WireframeArguments.Bodies(Wireframe, SessionState, Context);
        if (Name is not null && Name.Length != bodies.Length) throw Require.Invalid($"-Name has {Name.Length} names for {bodies.Length} solids. Give one for each.");
        if (Name is not null) bodies = [.. bodies.Zip(Name, (body, name) => body with { Name = name })];
        string[] names = [.. bodies.Select(body => body.Name), .. new[] { Default }.OfType<string>()];
        return names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length ? bodies
            : throw Require.Invalid($"Two domains have one name, among {ColumnNames.Quote(names)}. Give -Wireframe a table, with a list of solids under each name.");
    }
}
