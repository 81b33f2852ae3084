using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that reads named columns of its rows as samples.</summary>
public abstract class SampleCommand : RowCommand
{
    private RowTable? rows;

    private protected SampleCommand()
    {
    }

    /// <summary>The column or columns to work on. Case and outer spaces do not matter.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public virtual string[] Property { get; set; } = [];

    /// <summary>How to read the samples. A cmdlet with -Weight, for one, adds it here.</summary>
    private protected virtual SampleColumns Columns => new(Property) { Format = Format, CoordinateUse = CoordinateUse.None };

    private protected RowTable Rows => rows ?? throw new InvalidOperationException("The rows have not all arrived.");

    /// <summary>A cmdlet overrides this, or else <see cref="ProcessRows"/> if its property is no number.</summary>
    private protected virtual void Process(Samples samples) => throw new NotSupportedException();

    private protected virtual void ProcessRows(RowTable rows) => Process(Columns.Read(rows.Table, Context));

    private protected virtual void ProcessNoRows() => throw GeostatException.Of("NoSamples",
        $"{MyInvocation.MyCommand.Name} got no rows. Pipe in samples, such as from Import-Csv.");

    private protected sealed override void Process(RowTable rows)
    {
        this.rows = rows;
        if (rows.Count == 0) ProcessNoRows();
        else ProcessRows(rows);
    }

    private protected void RequireOneProperty()
    {
        if (Property.Length != 1) throw Require.Invalid($"{MyInvocation.MyCommand.Name} works on one -Property at a time, not {Property.Length}.");
    }

    /// <summary>Emits a copy of every row, with new columns that have one value a sample; skipped rows get null.</summary>
    private protected void WriteRows(Samples samples, IReadOnlyList<string> names, IEnumerable<double[]> values) =>
        WriteAll(Rows.With(names, [.. values.Select(samples.ToRows)]));
}
