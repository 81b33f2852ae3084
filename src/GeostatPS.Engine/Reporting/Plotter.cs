using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Reporting;

/// <summary>The parameters of Export-GeostatPlot that a plot reads. Giving it any other is an error.</summary>
[Flags]
internal enum PlotUses
{
    None = 0,
    Property = 1,
    Weight = 2,
    Coordinate = 4,
    Variogram = 8,
    Transform = 16,
    Section = 32,
    Domain = 64,
    Wireframe = 128,
}

/// <summary>Offers a kind of plot. <see cref="Table"/> stands for rows. A class may offer several kinds.</summary>
/// <param name="inputs">The types that it draws; the input needs at least one of them.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class PlotAttribute(string kind, params Type[] inputs) : Attribute
{
    public string Kind { get; } = kind;

    public Type[] Inputs { get; } = inputs;

    /// <summary>Other types that may come with the inputs, such as rows beside realizations.</summary>
    public Type[] Beside { get; set; } = [];

    public PlotUses Uses { get; set; }

    /// <summary>Chosen when several kinds suit the input and none is asked for.</summary>
    public bool IsDefault { get; set; }
}

/// <summary>Draws one figure. Subclasses with a <see cref="PlotAttribute"/> are found by reflection, and made anew for each figure.</summary>
internal abstract class Plotter
{
    /// <summary>Takes block models as they arrive, before any rows are known. Keep a summary of each, not the model.</summary>
    public virtual void Add(BlockModel model, PlotRequest request) => throw Require.Invalid($"-Kind {request.Kind} does not draw block models.");

    public abstract Figure Draw(PlotRequest request);
}
