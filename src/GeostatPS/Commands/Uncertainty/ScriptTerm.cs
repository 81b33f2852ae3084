using System.Management.Automation.Language;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Uncertainty;

namespace GeostatPS.Commands.Uncertainty;

/// <summary>A script block of $x, $y and $z as a term of a trend.</summary>
internal sealed class ScriptTerm
{
    private const int MostRemembered = 1 << 20;
    private static readonly string[] Axes = ["x", "y", "z"];

    private readonly ScriptBlock script;
    private readonly RunContext context;
    private readonly string name;
    private readonly int[] parameters;
    private readonly bool[] uses;

    /// <summary>A call takes microseconds, and on a grid a term of x alone meets the same x many times.</summary>
    private readonly Dictionary<Point, double> remembered = [];

    private ScriptTerm(ScriptBlock script, int dimension, RunContext context)
    {
        (this.script, this.context, name) = (script, context, script.ToString().Trim());
        static int AxisOf(VariableExpressionAst variable) => Array.IndexOf(Axes, variable.VariablePath.UserPath.ToLowerInvariant());
        var declared = (script.Ast as ScriptBlockAst)?.ParamBlock?.Parameters;
        parameters = declared is null ? [.. Enumerable.Range(0, dimension)] : [.. declared.Select(parameter => AxisOf(parameter.Name))];
        if (parameters.Contains(-1)) throw GeostatException.Of("InvalidTerm", $"The term '{name}' has parameters other than $x, $y and $z. Rename them, or leave out param().");

        VariableExpressionAst[] variables = [.. script.Ast.FindAll(node => node is VariableExpressionAst, true).Cast<VariableExpressionAst>()];
        int[] named = [.. variables.Select(AxisOf)];
        int[] read = [.. variables.Where(variable => variable.Parent is not ParameterAst).Select(AxisOf)];
        if (read.Any(axis => axis >= dimension))
        {
            throw GeostatException.Of("InvalidTerm", $"The term '{name}' uses ${Axes[read.Max()]}, but the samples and the grid share only {dimension} coordinates. Check -Coordinate and -Grid.");
        }

        // A command, or another variable, may reach any coordinate.
        bool opaque = named.Contains(-1) || script.Ast.Find(node => node is CommandAst, true) is not null;
        uses = [.. Enumerable.Range(0, 3).Select(axis => opaque || read.Contains(axis))];
    }

    public static TrendTerm From(ScriptBlock script, int dimension, RunContext context)
    {
        var term = new ScriptTerm(script, dimension, context);
        return new(term.name, term.Evaluate);
    }

    private double Evaluate(Point at)
    {
        Point key = new(uses[0] ? at.X : 0, uses[1] ? at.Y : 0, uses[2] ? at.Z : 0);
        if (remembered.TryGetValue(key, out double value)) return value;
        value = Invoke(at);
        if (remembered.Count < MostRemembered) remembered[key] = value;
        return value;
    }

    private double Invoke(Point at)
    {
        context.ThrowIfStopped();
        List<PSVariable> variables = [new("x", at.X), new("y", at.Y), new("z", at.Z)];
        try
        {
            return script.InvokeWithContext(null, variables, [.. parameters.Select(axis => (object)at[axis])]) switch
            {
                [{ BaseObject: bool flag }] => flag ? 1 : 0,
                [{ BaseObject: not (string or char) and IConvertible number }] => LanguagePrimitives.ConvertTo<double>(number),
                var other => throw Failed(at, other.Count == 1 ? $"it gave '{other[0]}'." : $"it gave {other.Count} values."),
            };
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw Failed(at, error.Message);
        }
        catch (PSInvalidCastException error)
        {
            throw Failed(at, error.Message);
        }
    }

    private GeostatException Failed(Point at, string cause) =>
        GeostatException.Of("InvalidTerm", $"The term '{name}' failed at ({at.X}, {at.Y}, {at.Z}): {cause} A term gives one number from $x, $y and $z.");
}
