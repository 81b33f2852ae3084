using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Workflow;

/// <summary>Puts the keys of a model file in place of the parameters that a message names.</summary>
internal static class ModelAdvice
{
    private static readonly (string Prefix, Type Settings)[] Tables =
    [
        ("", typeof(ModelSettings)), ("Drillholes.", typeof(DrillholeSettings)), ("Grid.", typeof(GridSettings)), ("VariogramFit.", typeof(FitSettings)),
        ("Rocks.", typeof(RockSettings)),
    ];

    private static readonly string[] OfTheCmdlet = ["Path", "LiteralPath", "OutputPath", "Slurm", "Force", "ThrottleLimit"];

    public static string Fit(string message) => Advice.Fit(message, name => OfTheCmdlet.Contains(name) ? "-" + name : KeyOf(name));

    private static string? KeyOf(string name) =>
        Tables.Where(table => table.Settings.GetProperty(name) is not null).Select(table => table.Prefix + name).FirstOrDefault();
}
