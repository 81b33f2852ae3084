using System.Collections;
using System.Management.Automation.Language;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Reporting;

namespace GeostatPS.Commands.Reporting;

/// <summary>Draws samples, block models or any result as an SVG file or an HTML page.</summary>
/// <remarks>
/// <para>The plot suits the input: a map for rows and block models, a variogram for lags and models, a band for grade and tonnage.
/// -Kind chooses another. Several properties give several panels, and inputs that belong together, such as lags and their model
/// or samples and realizations, may be piped in together.</para>
/// <para>Block models are reduced as they arrive, so any number fit in memory. The file needs no network, and is written whole or not at all.</para>
/// </remarks>
/// <example>
/// <code>Import-GeostatData -Example Walker | Export-GeostatPlot V -Path samples.svg</code>
/// Maps the samples, coloured by V.
/// </example>
/// <example>
/// <code>Import-GeostatData -Example Jura | Export-GeostatPlot Co, Ni -Kind Histogram -Path metals.html</code>
/// Writes a page with two histograms.
/// </example>
[Cmdlet(VerbsData.Export, "GeostatPlot", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportGeostatPlotCommand : ParallelCommand
{
    private readonly List<PSObject> rows = [];
    private PlotBuilder? builder;
    private string? file;

    /// <summary>What to draw: rows, block models, models or results.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The columns of rows, or the variables of block models (default all), to draw.</summary>
    [Parameter(Position = 0)]
    public string[] Property { get; set; } = [];

    /// <summary>The file to write, ending in .svg or .html.</summary>
    [Parameter(Position = 1)]
    public string? Path { get; set; }

    /// <summary>As -Path.</summary>
    [Parameter]
    public string? LiteralPath { get; set; }

    /// <summary>The plot to draw, such as Map, Histogram or QQ; Tab lists them. Left out, it follows from the input.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(KindCompleter))]
    public string? Kind { get; set; }

    /// <summary>A heading above the panels.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>A column of declustering weights.</summary>
    [Parameter]
    public string? Weight { get; set; }

    /// <summary>One to three coordinate columns. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(1, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>The column that names each sample's domain, for a contact plot; default Domain.</summary>
    [Parameter]
    public string? Domain { get; set; }

    /// <summary>The plane of a map in three dimensions; default XY, a plan.</summary>
    [Parameter]
    public SectionPlane Section { get; set; }

    /// <summary>The layer, row or column of cells that the map cuts, from 1; default the middle one.</summary>
    [Parameter]
    public int Slice { get; set; }

    /// <summary>Solids and surfaces, or their paths, to outline where a map of a grid cuts them. Rows beside the block model show as holes.</summary>
    [Parameter]
    public object[]? Wireframe { get; set; }

    /// <summary>Variogram models to draw with the input: models, their text, or paths of saved ones.</summary>
    [Parameter]
    [ModelInput]
    public Model[]? Variogram { get; set; }

    /// <summary>Fitted transforms to compare the input with, or paths of saved ones.</summary>
    [Parameter]
    [ModelInput]
    public Model[]? Transform { get; set; }

    /// <summary>Numbers or words that mean "not measured", such as -9. Blank, NA and NaN always do.</summary>
    [Parameter]
    public string[] MissingValue { get; set; } = [];

    /// <summary>The decimal mark of numbers in text. It is needed only for a column that can be read both ways, such as 1,234.</summary>
    [Parameter]
    public DecimalSeparator DecimalSeparator { get; set; }

    private protected override void Begin()
    {
        // A result has no property to name, so its only positional argument is the file.
        if (Path is null && LiteralPath is null && Property is [var only] && System.IO.Path.HasExtension(only)) (Path, Property) = (only, []);
        Figure.IsHtml(FilePaths.One(Path, LiteralPath));
        PlotCatalog.RequireKind(Kind);
        file = OutputFile.Confirm(this, Path, LiteralPath);
        builder = new(new()
        {
            Kind = Kind,
            Property = Property,
            Weight = Weight,
            Domain = Domain,
            Coordinates = Coordinate,
            Format = new() { MissingValues = MissingValue, DecimalSeparator = DecimalSeparator },
            Variograms = Variogram ?? [],
            Transforms = Transform ?? [],
            Wireframes = WireframeArguments.Read(Wireframe, SessionState, Context),
            Section = IsBound(nameof(Section)) ? Section : null,
            Slice = IsBound(nameof(Slice)) ? Slice : null,
            Context = Context,
        });
    }

    private protected override void Receive()
    {
        if (file is not null) Take(InputObject);
    }

    private protected override void Finish()
    {
        if (file is null) return;
        if (rows.Count == 0) RefuseWith("without rows", nameof(MissingValue), nameof(DecimalSeparator));
        var figure = builder!.Draw(rows.Count == 0 ? null : RowTable.OfSamples(rows, Context).Table);
        (figure with { Title = Title ?? figure.Title }).Save(file);
    }

    private void Take(PSObject? input)
    {
        foreach (var item in RowTable.Unroll(input))
        {
            if (PlotCatalog.Knows(item.BaseObject)) builder!.Add(item.BaseObject);
            else if (item.BaseObject is IList) Take(item);
            else rows.Add(item);
        }
    }

    private sealed class KindCompleter : IArgumentCompleter
    {
        public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
            PlotCatalog.Kinds.Where(kind => kind.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase)).Select(kind => new CompletionResult(kind));
    }
}
