using System.Text.RegularExpressions;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Transforms;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Gslib;

/// <summary>The parameter file of sgsim in GSLIB 2.9, or in 2.0, which lacks the line for the covariance table.</summary>
internal sealed partial class SgsimParameters
{
    public SgsimParameters(ParameterFile file)
    {
        string? data = file.OptionalFile("the data file");
        Columns = file.Columns(6, "the columns of X, Y, Z, the value, the weight and the secondary");
        DataFile = data is null || Columns[3] == 0 || (!File.Exists(data) && NoData().IsMatch(Path.GetFileNameWithoutExtension(data))) ? null : data;
        Trimming = file.Numbers(2, "the trimming limits");
        bool transform = file.Switch("whether to transform the data");
        TableFile = transform ? file.File("the transformation table") : Unused(file, "the transformation table");
        bool reference = file.Switch("whether to use a reference distribution") && transform;
        if (transform && !reference && DataFile is null) throw file.Invalid($"gives no reference distribution, and there are no data to transform");
        ReferenceFile = reference ? file.File("the reference distribution") : Unused(file, "the reference distribution");
        ReferenceColumns = file.Columns(2, "the columns of the reference's value and weight");
        if (reference && ReferenceColumns[0] == 0) throw file.Invalid($"gives no column for the reference's value");
        Limits = file.Numbers(2, "the least and greatest value");
        if (transform && Limits[0] >= Limits[1]) throw file.Invalid($"must give the least value first");
        (LowerTail, UpperTail) = (ReadTail(file, "lower", transform), ReadTail(file, "upper", transform));

        if (file.Integer("the debugging level") > 1) throw file.Unsupported("a debugging level above 1", "Set it to 0 or 1.");
        (DebugFile, OutputFile) = (file.File("the debugging output"), file.File("the realizations"));
        int count = file.Integer("the number of realizations", 1);
        Grid = ReadGrid(file, flat: DataFile is null || Columns[2] == 0);
        GaussianOptions options = new() { Count = count, Seed = file.Integer("the seed", int.MinValue), NoTransform = !transform };
        options = ReadNeighbors(file, options);
        double[] radii = Ranges(file.Numbers(3, "the search radii")), angles = file.Numbers(3, "the search angles");
        if (file.HasNumberAt(1)) file.Integers(3, "the size of the covariance table");

        double[] kriging = file.Numbers(1, "the kriging type");
        options = WithKriging(options, kriging, file);
        HasLocalMean = kriging[0] == 2;

        SecondaryFile = options.Correlation is null && !HasLocalMean ? Unused(file, "the secondary's file") : file.File("the secondary's file");
        SecondaryColumn = file.Integer("the secondary's column", SecondaryFile is null ? int.MinValue : 1);
        Options = options with { Variograms = [ReadVariogram(file)], SearchRadius = radii, SearchAngles = angles[..3] };
    }

    /// <summary>Null for an unconditional simulation.</summary>
    public string? DataFile { get; }

    /// <summary>X, Y, Z, value, weight and secondary, from 1; 0 where there is none.</summary>
    public int[] Columns { get; }

    public double[] Trimming { get; }

    /// <summary>Null when the data are not transformed.</summary>
    public string? TableFile { get; }

    public string? ReferenceFile { get; }

    public int[] ReferenceColumns { get; }

    public double[] Limits { get; }

    public Tail LowerTail { get; }

    public Tail UpperTail { get; }

    public string DebugFile { get; }

    public string OutputFile { get; }

    public Grid Grid { get; }

    public string? SecondaryFile { get; }

    public int SecondaryColumn { get; }

    /// <summary>Whether the secondary is a locally varying mean.</summary>
    public bool HasLocalMean { get; }

    public GaussianOptions Options { get; }

    private static string? Unused(ParameterFile file, string what)
    {
        file.Skip(what);
        return null;
    }

    private static Tail ReadTail(ParameterFile file, string side, bool used) => file.Numbers(2, $"the {side} tail's option and parameter") switch
    {
        var line when !used || line[0] == 1 => Tail.Linear,
        [2, var power, ..] => new(TailShape.Power, power),
        [4, var power, ..] when side == "upper" => new(TailShape.Hyperbolic, power),
        var line => throw file.Unsupported(FormattableString.Invariant($"{side} tail option {line[0]}"), "Use 1 (linear) or 2 (power), or for the upper tail 4 (hyperbolic)."),
    };

    private static Grid ReadGrid(ParameterFile file, bool flat)
    {
        (int Count, double Origin, double Size) Axis(char axis) => file.Numbers(3, $"n{axis}, {axis}mn and {axis}siz") is var line && line[2] > 0
            ? (file.Whole(line[0], $"n{axis}", 1), line[1], line[2])
            : throw file.Invalid($"needs a cell size above zero");

        // One layer stays three-dimensional where it has an elevation or a thickness of its own, so that the output keeps them.
        var axes = "xyz".Select(Axis).ToArray();
        if (flat && axes[2] is (1, 0 or 0.5, 1)) axes = axes[..2];
        return new([.. axes.Select(axis => axis.Count)], [.. axes.Select(axis => axis.Size)], [.. axes.Select(axis => axis.Origin)]);
    }

    private GaussianOptions ReadNeighbors(ParameterFile file, GaussianOptions options)
    {
        int[] data = file.Integers(2, "the fewest and most data", 0, 512);
        var fewest = file.Unsupported("a minimum number of data (ndmin)", "Set it to 0.");
        int nodes = file.Integer("the number of simulated nodes", 1, 512);
        bool assign = file.Switch("whether to assign data to nodes");

        // Data that are assigned to nodes count as nodes, and GSLIB then does not use its limits on data.
        bool searchesData = !assign && DataFile is not null;
        if (searchesData && data[0] > 0) throw fewest;
        if (file.Integers(2, "the multiple grid search")[0] == 0) throw file.Unsupported("a path without the multiple grid search", "Set it to '1 3', which reproduces the variogram better.");
        int perOctant = file.Integer("the most data in an octant", int.MinValue);
        int neighbors = nodes + (searchesData ? data[1] : 0);
        return options with { Neighbors = neighbors, AssignToNode = assign && DataFile is not null, PerOctant = perOctant };
    }

    private static GaussianOptions WithKriging(GaussianOptions options, double[] line, ParameterFile file) => line switch
    {
        [0 or 2, ..] => options,
        [1, ..] => options with { Kriging = KrigingType.Ordinary },
        [3, ..] => throw file.Unsupported("kriging type 3, an external drift", "Use type 4, collocated cokriging."),
        [4, var correlation, .. var rest] =>
            options with { Cokriging = SecondaryCokriging.Collocated, Correlation = correlation, SecondaryScale = rest.FirstOrDefault(1) },
        _ => throw file.Invalid($"should start with a kriging type from 0 to 4, and for type 4 a correlation"),
    };

    private VariogramModel ReadVariogram(ParameterFile file)
    {
        double[] first = file.Numbers(2, "the number of structures and the nugget");
        List<VariogramStructure> structures = [];
        for (int left = file.Whole(first[0], "the number of structures", 0, 100); left > 0; left--)
        {
            double[] line = file.Numbers(5, "a structure's type, sill and three angles");
            var type = line[0] switch
            {
                1 => StructureType.Spherical,
                2 => StructureType.Exponential,
                3 => StructureType.Gaussian,
                4 => throw file.Unsupported("structure type 4, the power model", "Gaussian simulation needs a sill: use type 1, 2 or 3."),
                5 => throw file.Unsupported("structure type 5, the cosine hole effect", "It is valid in one direction only; Invoke-SgSim has Hol, which is valid in three."),
                _ => throw file.Invalid($"should start with a structure type from 1 to 5"),
            };
            double[] ranges = Ranges(file.Numbers(3, "a structure's three ranges"));

            // A pure nugget is written as a structure with no sill or no range.
            if (ranges[0] == 0) first[1] += line[1];
            else if (line[1] != 0) structures.Add(new(type, line[1], ranges[0], ranges[1], ranges[2], line[2], line[3], line[4]));
        }

        return new(first[1], structures);
    }

    /// <summary>Files for one layer often leave the vertical distance at zero.</summary>
    private double[] Ranges(double[] line) => [line[0], line[1], line[2] == 0 && Grid.Nz == 1 ? line[1] : line[2]];

    // GSLIB simulates without data whenever the file is absent. Only these names do so here, since a mistyped path would do it too.
    [GeneratedRegex(@"^(no|none|nothing|null|dummy|unconditional|no[-_ ]?(data|file|cond).*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoData();
}
