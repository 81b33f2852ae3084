
namespace GeostatPS.Engine.Tests.Workflow;

/// <summary>A small parameter file for each program.</summary>
internal static class GslibParameterFiles
{
    public const string Sgsim = """
        Parameters for SGSIM
        START OF PARAMETERS:
        data.dat          \samples
        1 2 0 3 0 0       \columns
        -1.0 1.0D21       \trimming
        1                 \transform
        out.trn           \table
        0                 \reference
        none              \reference file
        1 2               \reference columns
        0.0 20.0          \limits
        1 0.0             \lower tail
        1 20.0            \upper tail
        1                 \debugging
        out.dbg           \debugging file
        out.out           \realizations
        3                 \count
        6 0.5 1.0         \x
        5 0.5 1.0         \y
        1 0.5 1.0         \z
        69069             \seed
        0 8               \data
        24                \nodes
        1                 \assign
        1 3               \grids
        0                 \octants
        8 4 0             \radii
        30 0 0            \search angles
        51 51 1           \covariances
        0 0.6 1.0         \kriging
        secondary.dat     \secondary file
        1                 \secondary column
        1 0.1             \nugget
        1 0.9 30 0 0      \structure
        8 4 0             \ranges
        """;

    public const string Copulas = """
        Parameters for COPULAS
        START OF PARAMETERS:
        scores.dat - samples
        1 2 - columns
        2 - reference
        bins.out - output

        PARAMETERS FOR REFERENCE DISTRIBUTION (biGauss and Bi logN):
        0.7 - correlation
        0 1.0 - first
        0 1.0 - second
        BIN TEST:
        -3.0 3.0 - first
        -3.0 3.0 - second
        6 - bins
        ARCHIMEDEAN FAMILIES:
        3 - model
        """;

    public const string Msnt = "Multivariate Standard Normal Transformation\nSTART\nscores.dat -data\n2\n1 2\n0 -close\n69069-seed\n1\nmapped.out";

    public const string MsntBack = "MSNT Back Transformation\nSTART\nmapped.out\n2\n1 2\n3 4\n3\nmapped.out\n3 4\nback values.out  -output";
}
