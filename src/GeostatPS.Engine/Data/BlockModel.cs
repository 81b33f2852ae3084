using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>Named variables on a grid or on a list of points. With an <see cref="Index"/>, a realization.</summary>
[TableView("Index", "Property", "Grid")]
public sealed class BlockModel
{
    private readonly string[] names;

    /// <param name="values">One array a variable, one value a cell. The arrays are not copied.</param>
    public BlockModel(CellLayout grid, IReadOnlyList<string> names, IReadOnlyList<double[]> values, int index = 0, Model? recipe = null)
        : this(grid, names, values.Select(variable => new CellValues(variable)).ToArray(), index, recipe)
    {
    }

    internal BlockModel(CellLayout grid, IReadOnlyList<string> names, CellValues[] values, int index, Model? recipe)
    {
        if (names.Count == 0 || names.Count != values.Length || values.Any(variable => variable.Length != grid.CellCount))
        {
            throw Require.Invalid($"A block model needs at least one variable, each with a name and {grid.CellCount:N0} values.");
        }

        if (names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Count)
        {
            throw Require.Invalid($"A block model's variables need different names, not {ColumnNames.Quote(names)}.");
        }

        (Grid, this.names, Columns, Index, Recipe) = (grid, [.. names], values, Require.AtLeast(index, 0, "A block model's index"), recipe);
    }

    public CellLayout Grid { get; }

    /// <summary>The number of a realization, from 1; 0 for any other block model.</summary>
    public int Index { get; }

    /// <summary>The names of the variables.</summary>
    public string[] Property => [.. names];

    /// <summary>The first variable: x fastest, then y, then z; NaN where masked.</summary>
    public double[] Values => Columns[0].ToArray();

    /// <summary>How a realization was made. It is dropped when the values are changed, by averaging or by a transform.</summary>
    public Model? Recipe { get; }

    /// <summary>The variables as they are kept. Reading these spares a realization its array of doubles.</summary>
    internal CellValues[] Columns { get; }

    internal IReadOnlyList<double[]> Variables => Array.ConvertAll(Columns, column => column.ToArray());

    public double[] GetValues(string name) => Column(name).ToArray();

    /// <summary>The name of each code of a variable such as a rock type; null for a variable of numbers.</summary>
    public IReadOnlyDictionary<double, string>? GetCategories(string name) =>
        Column(name).Categories is { } known ? known.Codes.Zip(known.Names).ToDictionary() : null;

    /// <summary>A copy with one more variable, or with other values for one that it has.</summary>
    internal BlockModel With(string name, CellValues values)
    {
        string[] all = ColumnNames.Has(names, name) ? names : [.. names, name];
        return new(Grid, all, Array.ConvertAll(all, one => ColumnNames.Same(one, name) ? values : Column(one)), Index, Recipe);
    }

    /// <summary>The columns that rows and tables show for some variables, each with its cell for a value.</summary>
    internal IEnumerable<(string Name, string Variable, Func<double, object?>? Cell)> ShownColumns(IReadOnlyList<string> variables)
    {
        foreach (string name in variables) yield return (name, name, Column(name).Categories?.Shown());
        foreach (string name in variables.Where(name => !ColumnNames.Has(names, name + "_Name")))
        {
            if (Column(name).Categories is { KeepsCodes: true, AreNumbers: false } categories) yield return (name + "_Name", name, categories.NameOf);
        }
    }

    internal CellValues Column(string name) => Columns[ColumnNames.Find(names, name)];

    /// <summary>A variable for arithmetic. Classes and domains that show their codes pass, as scripts may count on those.</summary>
    internal CellValues Numbers(string name) => HasNumbers(name) ? Column(name) : throw GeostatException.Of("NotNumbers",
        $"'{name}' holds categories, whose codes mean nothing as numbers. Resize-BlockModel and Get-RealizationSummary give each one's share, as P_<name>.");

    /// <summary>As <see cref="Resolve"/>, for arithmetic. Categories are passed over unless they are asked for.</summary>
    internal string[] ResolveNumbers(IReadOnlyList<string>? wanted)
    {
        string[] chosen = wanted is null or [] && names.Any(HasNumbers) ? Array.FindAll(names, HasNumbers) : Resolve(wanted);
        Array.ForEach(chosen, name => Numbers(name));
        return chosen;
    }

    /// <summary>The names asked for as this model spells them; all of them when none is asked for.</summary>
    internal string[] Resolve(IReadOnlyList<string>? wanted) => wanted is null or [] ? Property : [.. wanted.Select(name => names[ColumnNames.Find(names, name)])];

    /// <summary>A model of some of the variables, in the order asked for.</summary>
    internal BlockModel Select(IReadOnlyList<string>? wanted) =>
        wanted is null or [] ? this : new(Grid, Resolve(wanted), [.. wanted.Select(Column)], Index, Recipe);

    /// <summary>A copy in which <paramref name="removed"/> give way to new variables, which come first. The others stay.</summary>
    internal BlockModel Replace(IReadOnlyList<string> removed, IReadOnlyList<string> added, IReadOnlyList<double[]> values)
    {
        string[] kept = [.. names.Where(name => !ColumnNames.Has(removed, name) && !ColumnNames.Has(added, name))];
        return new(Grid, [.. added, .. kept], [.. values.Select(column => new CellValues(column)), .. kept.Select(Column)], Index, recipe: null);
    }

    /// <summary>The cells that have the named variables, as samples.</summary>
    internal Samples ToSamples(IReadOnlyList<string>? wanted)
    {
        string[] chosen = ResolveNumbers(wanted);
        double[][] columns = [.. chosen.Select(GetValues)];
        int[] cells = [.. Grid.ActiveCells().Where(cell => columns.All(column => !double.IsNaN(column[cell])))];
        return new(chosen, [.. columns.Select(column => Array.ConvertAll(cells, cell => column[cell]))], Array.ConvertAll(cells, Grid.Centre), Grid.Dimension);
    }

    /// <summary>Refuses a model whose cells differ from those of the <paramref name="first"/> in a series.</summary>
    internal void RequireSameCells(CellLayout first)
    {
        if (!Grid.SameCells(first))
        {
            throw GeostatException.Of("GridMismatch", $"Realization {Index} is on other cells ({Grid}) than the first ({first}). Pass realizations of one grid at a time.");
        }
    }

    private bool HasNumbers(string name) => Column(name).Categories is not { KeepsCodes: false };
}
