using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;

namespace GeostatPS.Engine.Reporting;

/// <summary>The mean grade on each side of the contacts between domains.</summary>
[Plot("Contact", typeof(Table), Uses = PlotUses.Property | PlotUses.Coordinate | PlotUses.Domain)]
internal sealed class ContactPlotter : Plotter
{
    private const int MostDomains = 100;

    public override Figure Draw(PlotRequest request)
    {
        var samples = request.Samples(CoordinateUse.Required, keepPartial: true);
        var labels = request.Rows!.Cells(request.Domain ?? nameof(request.Domain));
        Contact[] Contacts(Samples own)
        {
            var domains = Enumerable.Range(0, own.Count).GroupBy(i => NumberText.Write(labels.GetValue(own.Rows[i])).Trim(), StringComparer.OrdinalIgnoreCase)
                .Where(domain => domain.Key.Length > 0).OrderBy(domain => domain.Key, StringComparer.Ordinal).ToList();
            if (domains.Count is < 2 or > MostDomains) throw Require.Invalid($"A contact plot needs 2 to {MostDomains} domains, and -Domain has {domains.Count:N0}.");
            return Contact.Among([.. domains.Select(domain => (domain.Key, own.Take([.. domain])))], request.Context);
        }

        return new([.. samples.Names.SelectMany((_, i) => Contacts(samples.Only(i))).Select(Draw)]);
    }

    public static Panel Draw(Contact contact)
    {
        var first = contact.InFirst.Select(step => (-step.Distance, step.Mean)).ToList();
        var second = contact.InSecond.Select(step => (step.Distance, step.Mean)).ToList();
        var panel = new Panel($"Contact of {contact.First} and {contact.Second}", "Distance to a sample of the other domain", $"Mean of {contact.Property}");
        panel.Line(first, contact.First).Points(first, size: 3);
        return panel.Line(second, contact.Second, Palette.Red).Points(second, color: Palette.Red, size: 3).Vertical(0);
    }
}
