using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Commands.Geology;

/// <summary>Reads solids and surfaces from DXF, OBJ, STL, Surpac, ESRI grid or OMF files, or triangulates points into a surface.</summary>
/// <remarks>
/// <para>A file gives one wireframe for each layer, object or element that has triangles. Rows with three coordinates, such as
/// collars, give the surface through them; so does the path of a table.</para>
/// <para>A solid with small gaps is not closed, but has a Volume and can be used. Which way its triangles face does not matter.
/// Every parameter that takes a wireframe also takes a path.</para>
/// </remarks>
/// <example>
/// <code>'X,Y,Z', '0,0,310', '100,0,305', '0,100,322', '100,100,315' | ConvertFrom-Csv | Import-Wireframe -Name Ground</code>
/// The ground through four collars.
/// </example>
[Cmdlet(VerbsData.Import, "Wireframe")]
[OutputType(typeof(Wireframe))]
public sealed class ImportWireframeCommand : ParallelCommand
{
    private readonly List<PSObject> rows = [];

    /// <summary>The file or files to read; wildcards are allowed.</summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>As -Path, without wildcards.</summary>
    [Parameter]
    public string[]? LiteralPath { get; set; }

    /// <summary>Points to triangulate, as rows; or files to read.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The layers, objects or elements to read; default all. Wildcards are allowed.</summary>
    [Parameter]
    [SupportsWildcards]
    public string[]? Layer { get; set; }

    /// <summary>The name to give the result. The layers of a file are then joined into one wireframe.</summary>
    [Parameter]
    public string? Name { get; set; }

    /// <summary>The three coordinate columns of points. Left out, they are found by their usual names.</summary>
    [Parameter]
    [ValidateCount(3, 3)]
    public string[]? Coordinate { get; set; }

    /// <summary>Numbers or words that mean "not surveyed" among points, such as -9999.</summary>
    [Parameter]
    public string[] MissingValue { get; set; } = [];

    private SampleColumns Columns => new([]) { Coordinates = Coordinate, Format = new() { MissingValues = MissingValue } };

    private protected override void Receive()
    {
        foreach (var item in RowTable.Unroll(InputObject))
        {
            if (item.BaseObject is FileInfo file) Read(file.FullName);
            else if (item.BaseObject is string path) Array.ForEach(FilePaths.Existing(SessionState, [path], null), Read);
            else rows.Add(item);
        }
    }

    private protected override void Finish()
    {
        if (InputObject is null) Array.ForEach(FilePaths.Existing(SessionState, Path, LiteralPath), Read);
        else RefuseWith("with input from the pipeline", nameof(Path), nameof(LiteralPath));
        if (rows.Count == 0) return;

        RefuseWith("on points", nameof(Layer));
        WrongInput.RequireRow(MyInvocation.MyCommand.Name, rows[0]);
        WriteObject(WireframeFile.FromTable(Name ?? "Surface", RowTable.OfSamples(rows, Context).Table, Columns, Context));
    }

    private void Read(string file)
    {
        var all = WireframeFile.Read(file, Columns, Context);
        bool Matches(Wireframe wireframe, string layer) =>
            ColumnNames.Same(wireframe.Name, layer) || new WildcardPattern(layer, WildcardOptions.IgnoreCase).IsMatch(wireframe.Name);
        if (Layer?.FirstOrDefault(layer => !all.Any(wireframe => Matches(wireframe, layer))) is { } absent)
        {
            throw GeostatException.Of("UnknownLayer", $"'{file}' has no triangles on a layer '{absent}'. It has {ColumnNames.Quote(all.Select(wireframe => wireframe.Name))}.");
        }

        Wireframe[] chosen = [.. Layer is null ? all : Layer.SelectMany(layer => all.Where(wireframe => Matches(wireframe, layer))).Distinct()];
        if (Name is not null && Wireframe.Join(chosen).Mesh is var mesh) chosen = [new(Name, mesh.Vertices, mesh.Triangles)];
        foreach (var wireframe in chosen) Context.Verbose($"'{wireframe.Name}' is a {(wireframe.Volume is null ? "surface" : "solid")} of {wireframe.TriangleCount:N0} triangles.");
        WriteAll(chosen);
    }
}
