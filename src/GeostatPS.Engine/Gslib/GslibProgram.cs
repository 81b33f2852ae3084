using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;

namespace GeostatPS.Engine.Gslib;

/// <summary>A parameter file that has been read and checked, and is ready to run.</summary>
internal abstract class GslibProgram
{
    /// <summary>The files that a run writes.</summary>
    public abstract string[] Outputs { get; }

    protected abstract string[] Inputs { get; }

    /// <param name="program">Left out, it is found from the file's title or name.</param>
    /// <param name="folder">What the paths in the file are relative to; left out, its own folder.</param>
    public static GslibProgram Load(string path, string? program, string? folder, RunContext context) => FileErrors.Reading(path, () =>
    {
        path = Path.GetFullPath(path);
        var file = new ParameterFile(new TextFile(path, null, context).Lines(), folder ?? Path.GetDirectoryName(path)!);
        var loaded = Parse(file, program ?? Recognise(file.Title) ?? Recognise(Path.GetFileName(path)));
        HashSet<string> taken = new([path, .. loaded.Inputs], StringComparer.OrdinalIgnoreCase);
        return loaded.Outputs.FirstOrDefault(output => !taken.Add(output)) is { } twice
            ? throw GeostatException.Of("InvalidParameterFile", $"It would write over '{twice}', which it also reads or writes. Give that output another name.")
            : loaded;
    });

    public static GslibProgram Parse(ParameterFile file, string? program) => program?.ToLowerInvariant() switch
    {
        "sgsim" => new SgsimProgram(new(file)),
        "copulas" => new CopulasProgram(file),
        "msnt" => new MsntProgram(file),
        "msnt_b" => new MsntBackProgram(file),
        _ => throw GeostatException.Of("UnknownProgram", $"Neither its title nor its name is that of a program that can be run. Give -Program sgsim, copulas, msnt or msnt_b."),
    };

    public abstract void Run(RunContext context);

    /// <summary>A data file. Its codes for missing values are for the trimming limits to deal with, so they draw no warning.</summary>
    protected static Table ReadData(string path, RunContext context) => DataFile.Read(RequireFile(path), null, context.Quiet);

    protected static string RequireFile(string path) => File.Exists(path) ? path : throw GeostatException.Of("FileNotFound",
        $"The parameter file names '{path}', which does not exist. Its paths are relative to its own folder, or to -WorkingDirectory.");

    /// <summary>The name of a column by its number, from 1.</summary>
    protected static string Column(IReadOnlyList<string> names, int number, string path) => number <= names.Count ? names[number - 1] : throw GeostatException.Of("UnknownColumn",
        $"The parameter file asks for column {number} of '{path}', which has {names.Count}. {ColumnNames.Present(names)}");

    private static string? Recognise(string text)
    {
        bool Says(string words) => text.Contains(words, StringComparison.OrdinalIgnoreCase);
        return Says("sgsim") ? "sgsim"
            : Says("copula") ? "copulas"
            : Says("msnt_b") || Says("msnt back") ? "msnt_b"
            : Says("msnt") || Says("multivariate standard normal") ? "msnt"
            : null;
    }
}
