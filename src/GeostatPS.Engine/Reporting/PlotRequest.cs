using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Engine.Reporting;

/// <summary>The two axes that a map of three dimensions shows.</summary>
public enum SectionPlane
{
    XY,
    XZ,
    YZ,
}

/// <summary>What is to be drawn, apart from block models, and how.</summary>
internal sealed record PlotRequest
{
    /// <summary>Null until a plot is chosen, when none was asked for; a plotter sees it as it spelt it.</summary>
    public string? Kind { get; init; }

    /// <summary>Results and models, in the order given.</summary>
    public IReadOnlyList<object> Items { get; init; } = [];

    public Table? Rows { get; init; }

    /// <summary>Empty when -Property was left out.</summary>
    public IReadOnlyList<string> Property { get; init; } = [];

    public string? Weight { get; init; }

    public string? Domain { get; init; }

    public IReadOnlyList<string>? Coordinates { get; init; }

    public NumberFormat Format { get; init; } = NumberFormat.Default;

    public IReadOnlyList<Model> Variograms { get; init; } = [];

    public IReadOnlyList<Model> Transforms { get; init; } = [];

    public IReadOnlyList<Wireframe> Wireframes { get; init; } = [];

    public SectionPlane? Section { get; init; }

    /// <summary>The layer, row or column of cells that a section cuts, from 1.</summary>
    public int? Slice { get; init; }

    public RunContext Context { get; init; } = RunContext.Default;

    public PlotUses Given =>
        (Property.Count > 0 ? PlotUses.Property : 0) | (Weight is null ? 0 : PlotUses.Weight) | (Coordinates is null ? 0 : PlotUses.Coordinate)
        | (Variograms.Count > 0 ? PlotUses.Variogram : 0) | (Transforms.Count > 0 ? PlotUses.Transform : 0) | (Section is null && Slice is null ? 0 : PlotUses.Section)
        | (Domain is null ? 0 : PlotUses.Domain) | (Wireframes.Count > 0 ? PlotUses.Wireframe : 0);

    /// <summary>Everything of a type, whether it came by the pipeline, -Variogram or -Transform.</summary>
    public T[] All<T>() => [.. Items.Concat(Variograms).Concat(Transforms).OfType<T>()];

    /// <summary>The rows as samples of -Property, or of <paramref name="properties"/>.</summary>
    /// <param name="keepPartial">Keeps rows that have only some of the properties; see <see cref="Data.Samples.Only"/>.</param>
    public Samples Samples(CoordinateUse coordinates = CoordinateUse.None, bool keepPartial = false, IReadOnlyList<string>? properties = null)
    {
        var rows = Rows ?? throw GeostatException.Of("NoSamples", $"-Kind {Kind} needs rows. Pipe in samples, such as from Import-Csv.");
        properties ??= Property;
        if (properties.Count == 0) throw GeostatException.Of("NoProperty", $"Say what to plot with -Property. {ColumnNames.Present(rows.Names)}");
        return new SampleColumns(properties) { Coordinates = Coordinates, CoordinateUse = coordinates, Weight = Weight, Format = Format, KeepPartial = keepPartial }.Read(rows, Context);
    }
}
