using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Writes block models as they arrive, and keeps none. The file appears on <see cref="Commit"/>; without that, an old one stays as it was.</summary>
internal abstract class BlockModelWriter(string path, RunContext context) : IDisposable
{
    private readonly AtomicFile file = new(path);
    private CellLayout? grid;

    protected RunContext Context => context;

    protected Stream Stream => file.Stream;

    protected CellLayout Grid => grid!;

    protected string[] Names { get; private set; } = [];

    /// <summary>For each variable; null where it holds numbers.</summary>
    protected Categories?[] Categories { get; private set; } = [];

    /// <summary>How many models came before the present one.</summary>
    protected int Written { get; private set; }

    /// <summary>The writer for the format that the extension names.</summary>
    /// <param name="missing">The code for a missing value in a GSLIB file.</param>
    public static BlockModelWriter Create(string path, RunContext context, double? missing = null) => FileKinds.OfBlocks(path) switch
    {
        FileKind.Gslib => new GslibGridWriter(path, missing ?? GslibOutput.DefaultMissing, context),
        _ when missing is not null => throw GeostatException.Of("ConflictingParameters", $"-MissingValue has no effect but in a GSLIB file; the other formats need no code. Leave it out."),
        FileKind.Parquet => new BlockStoreWriter(path, context),
        FileKind.Omf => new OmfWriter(path, context),
        FileKind.Vtk => new VtkWriter(path, context),
        var kind => new CentroidWriter(path, kind == FileKind.Csv ? ',' : '\t', context),
    };

    public void Add(BlockModel model)
    {
        if (grid is null)
        {
            (grid, Names) = (model.Grid, model.Property);
            Categories = Array.ConvertAll(model.Columns, column => column.Categories);
            Start(model);
        }

        model.RequireSameCells(grid);
        if (model.Columns.Length != Names.Length || !Names.All(name => ColumnNames.Has(model.Property, name)))
        {
            throw GeostatException.Of("VariableMismatch",
                $"Block model {Written + 1} has the variables {ColumnNames.Quote(model.Property)}, and the first has {ColumnNames.Quote(Names)}. Write them to separate files.");
        }

        foreach (var (name, first) in Names.Zip(Categories).Where(one => one.Second?.IsSame(model.Column(one.First).Categories) == false))
        {
            throw GeostatException.Of("VariableMismatch",
                $"Block model {Written + 1} has other categories of '{name}' than {ColumnNames.Quote(first!.Names)}. Write it to a separate file.");
        }

        Write(model, Array.ConvertAll(Names, model.GetValues));
        Written++;
    }

    public void Commit()
    {
        if (grid is null) throw GeostatException.Of("NoRealizations", $"There are no block models to write, so '{path}' is left as it was.");
        End();
        file.Commit();
    }

    public void Dispose() => file.Dispose();

    protected GeostatException SameIndex() => GeostatException.Of("DuplicateIndex",
        $"Block model {Written + 1} has no index of its own, so the file could not tell it from an earlier one. Write it to a separate file, or write Parquet.");

    protected abstract void Start(BlockModel first);

    /// <param name="values">The model's variables in the order of <see cref="Names"/>.</param>
    protected abstract void Write(BlockModel model, double[][] values);

    protected virtual void End()
    {
    }
}
