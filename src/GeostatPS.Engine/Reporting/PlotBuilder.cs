using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Reporting;

/// <summary>Routes a stream of inputs to the plot that suits them. Block models pass straight through, so the plot is chosen at the first.</summary>
internal sealed class PlotBuilder(PlotRequest request)
{
    private readonly List<object> items = [.. request.Items];
    private (PlotAttribute Offer, Plotter Plotter)? chosen;
    private bool hasBlockModels;

    /// <summary>The figure of some results or block models.</summary>
    public static Figure Draw(PlotRequest request, IEnumerable<object> inputs)
    {
        var builder = new PlotBuilder(request);
        foreach (object input in inputs) builder.Add(input);
        return builder.Draw(request.Rows);
    }

    public void Add(object input)
    {
        if (input is not BlockModel model)
        {
            items.Add(input);
            return;
        }

        hasBlockModels = true;
        var (offer, plotter) = chosen ??= Choose(Present(null));
        plotter.Add(model, request with { Kind = offer.Kind, Items = items });
    }

    public Figure Draw(Table? rows)
    {
        var present = Present(rows);
        var (offer, plotter) = chosen ?? Choose(present);
        if (!PlotCatalog.Suits(offer, present)) throw PlotCatalog.Unsuited(offer.Kind, present);
        if (rows is null && (request.Weight is not null || request.Coordinates is not null))
        {
            throw GeostatException.Of("ConflictingParameters", $"-Weight and -Coordinate name columns, and the input has no rows. Leave them out.");
        }

        return plotter.Draw(request with { Kind = offer.Kind, Items = items, Rows = rows });
    }

    private Type[] Present(Table? rows) =>
        [.. items.Select(item => item.GetType()).Concat([hasBlockModels ? typeof(BlockModel) : null, rows?.GetType()]).OfType<Type>().Distinct()];

    private (PlotAttribute, Plotter) Choose(Type[] present)
    {
        var (offer, type) = PlotCatalog.Choose(request.Kind, present);
        foreach (var unused in Enum.GetValues<PlotUses>().Where(use => (request.Given & ~offer.Uses & use) != 0))
        {
            throw GeostatException.Of("ConflictingParameters",
                $"-{(unused == PlotUses.Section && request.Section is null ? "Slice" : unused)} has no effect on -Kind {offer.Kind}. Leave it out, or choose another -Kind.");
        }

        request.Context.Verbose($"Kind: {offer.Kind}.");
        return (offer, (Plotter)Activator.CreateInstance(type)!);
    }
}
