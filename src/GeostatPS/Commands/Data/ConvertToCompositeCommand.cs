using System.Collections;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Commands.Data;

/// <summary>Turns drillhole assays, collars and surveys into composites of one length, with their coordinates.</summary>
/// <remarks>
/// <para>Each hole is cut into lengths from its first interval, and again from each change of -Domain. A composite's grade
/// is the mean of its assays weighted by length, and name_Length says how much of it was assayed, so grade times length
/// adds up to the metal in the assays. Unless -Unsampled gives it a grade, core that was not assayed is missing, not zero, and a
/// composite with no assay is left out.</para>
/// <para>X, Y and Z are the middle of the composite, on a path of minimum curvature through the surveys. Overlaps, holes
/// without a collar and impossible surveys are reported together, by hole.</para>
/// </remarks>
/// <example>
/// <code>
/// $collars = 'Hole,X,Y,Z', 'DH1,1000,2000,350' | ConvertFrom-Csv
/// $surveys = 'Hole,Depth,Azimuth,Dip', 'DH1,0,90,-60', 'DH1,6,95,-58' | ConvertFrom-Csv
/// 'Hole,From,To,Cu', 'DH1,0,1.5,0.4', 'DH1,1.5,4,1.2', 'DH1,5,6,0.7' | ConvertFrom-Csv |
///     ConvertTo-Composite Cu -Collar $collars -Survey $surveys -Length 2
/// </code>
/// Makes three composites of 2 m; the last was assayed over 1 m only.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "Composite")]
[OutputType(typeof(PSObject))]
public sealed class ConvertToCompositeCommand : RowCommand
{
    /// <summary>The assay column or columns to composite.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string[] Property { get; set; } = [];

    /// <summary>Rows with each hole's name and coordinates, or the path of a file of them.</summary>
    [Parameter(Mandatory = true)]
    public PSObject[] Collar { get; set; } = [];

    /// <summary>Rows with hole, depth, azimuth and dip, or the path of a file of them. Holes start in the collar table's azimuth and dip, if it has them; a hole with neither is vertical.</summary>
    [Parameter]
    public PSObject[]? Survey { get; set; }

    /// <summary>The length of a composite, in the units of the depths.</summary>
    [Parameter(Mandatory = true)]
    public double Length { get; set; }

    /// <summary>
    /// Further from-to tables whose breaks need not be the assays', such as rock types or density: rows, or paths. -Property and -Domain
    /// may name their columns. A composite gets the commonest value of each of their other text columns.
    /// </summary>
    [Parameter]
    public PSObject[]? Interval { get; set; }

    /// <summary>
    /// Columns such as the rock type, or solids as Add-Domain takes them, which give a column Domain. No composite crosses a change in any.
    /// </summary>
    [Parameter]
    public object[]? Domain { get; set; }

    /// <summary>
    /// The grade of core that was not assayed: one for all properties, one for each, or a table such as @{ Au = 0 }. It fills blank
    /// assays, gaps, and each hole from its collar to its length, if the collars have a column such as Depth or Length.
    /// </summary>
    [Parameter]
    public PSObject[]? Unsampled { get; set; }

    /// <summary>Leaves out composites that hold less than this length of a property, with a warning of the metal in them.</summary>
    [Parameter]
    public double MinimumLength { get; set; }

    /// <summary>Whether a hole that points down has a negative or a positive dip, or the angles are FromVertical. Left out, all the dips must have one sign, which is taken as down.</summary>
    [Parameter]
    public DipConvention DipConvention { get; set; }

    /// <summary>Leaves out faulty holes with a warning, instead of stopping.</summary>
    [Parameter]
    public SwitchParameter SkipInvalidHole { get; set; }

    /// <summary>The column of hole names. Left out, it is found by its usual names: Hole, HoleID, BHID, DHID and so on.</summary>
    [Parameter]
    public string? Hole { get; set; }

    /// <summary>The column with the depth at which each assay starts, if it has no usual name such as From.</summary>
    [Parameter]
    public string? From { get; set; }

    /// <summary>The column with the depth at which each assay ends, if it has no usual name such as To.</summary>
    [Parameter]
    public string? To { get; set; }

    /// <summary>The collars' three coordinate columns, if they have no usual names.</summary>
    [Parameter]
    [ValidateCount(3, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>The surveys' depth, azimuth and dip columns, if they have no usual names.</summary>
    [Parameter]
    [ValidateCount(3, 3)]
    public string[]? SurveyColumn { get; set; }

    private protected override void Process(RowTable rows)
    {
        Table Read(PSObject[] input) => RowArguments.ToTable(input, SessionState, DecimalSeparator, Context, Hole);
        Table[] intervals = [.. RowArguments.Apart(Interval ?? []).Select(Read)];
        var isColumn = (Domain ?? []).Where(given => given is not (null or "")).ToLookup(given => IsColumn(given, [rows.Table, .. intervals]));
        string[] columns = [.. isColumn[true].Select(name => $"{name}")];
        var coder = isColumn[false].Any()
            ? new DomainCoder(WireframeArguments.Bodies([.. isColumn[false]], SessionState, Context), null, Context)
            : null;
        CompositeOptions options = new(Property, Length)
        {
            Domain = columns.FirstOrDefault(),
            OtherDomains = [.. columns.Skip(1)],
            DomainAt = coder?.NewFinder(),
            Intervals = intervals,
            Hole = Hole,
            From = From,
            To = To,
            Coordinates = Coordinate,
            SurveyColumns = SurveyColumn,
            DipConvention = DipConvention,
            SkipInvalidHoles = SkipInvalidHole,
            Unsampled = UnsampledGrades(),
            MinimumLength = MinimumLength,
            Format = Format,
        };
        var composites = Compositor.Composite(rows.Table, Read(Collar), Survey is null ? null : Read(Survey), options, Context);

        // Coding the middles again reports overlaps, and solids that no hole meets.
        coder?.Code(new SampleColumns([]) { Coordinates = ["X", "Y", "Z"] }.Read(composites, Context.Quiet).Locations);
        WriteAll(RowBuilder.Rows(composites));
    }

    /// <summary>A name is a path only if no table has such a column, and it has an extension.</summary>
    private static bool IsColumn(object given, Table[] tables) => PSObject.AsPSObject(given).BaseObject is IConvertible
        && (tables.Any(table => ColumnNames.Has(table.Names, $"{given}")) || !Path.HasExtension($"{given}"));

    private static double Grade(object? given) => given is not null && LanguagePrimitives.TryConvertTo(given, out double grade)
        ? grade
        : throw Require.Invalid($"-Unsampled takes grades, and '{given}' is no number.");

    private double[]? UnsampledGrades() => Unsampled switch
    {
        null => null,
        [{ BaseObject: IDictionary } table] => CompositeOptions.GradesFor(Property, RowTable.Cells(table).Select(cell => (cell.Name, Grade(cell.Value))), "-Unsampled"),
        _ => CompositeOptions.GradesFor(Property, Array.ConvertAll(Unsampled, Grade), "-Unsampled"),
    };
}
