using System.Globalization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Workflow;

/// <summary>Gives each cell a domain: the one in the DomainModel, or else that of the nearest logged sample.</summary>
/// <param name="logged">The rows of <paramref name="log"/> that have a location, assayed or not.</param>
internal sealed class DomainSplitter(ModelSource source, Table log, Samples logged, RunContext context)
{
    private const int MostDomains = 100, None = -1;
    private readonly ModelSettings settings = source.Settings;

    public Domain[] Split(Table table, Samples samples, Grid grid)
    {
        NumberFormat format = new() { MissingValues = settings.MissingValue ?? [] };
        bool IsUnlogged(string? label) => label is null || (settings.SimulatesDomains && NumberText.IsMissingText(label, format));
        IEnumerable<string?> Labels(Table rows) =>
            rows.Cells(settings.DomainColumn!).Cast<object?>().Select(Label).Select(label => IsUnlogged(label) ? null : label);
        string[] found = [.. Labels(log).OfType<string>().Order(StringComparer.Ordinal).DistinctBy(Key)];
        if (found.Length is 0 or > MostDomains) throw SettingsBinder.Invalid($"DomainColumn '{settings.DomainColumn}' has {found.Length:N0} different values, and 1 to {MostDomains} domains are allowed. Check the column.");
        var given = settings.Domains ?? [];
        foreach (string name in given.Keys.Where(name => !ColumnNames.Has(found, name) && !(given[name].Skip && settings.DomainModel is not null)))
        {
            throw SettingsBinder.Invalid($"Domains has '{name}', and no sample has that {settings.DomainColumn}. {SettingsBinder.Suggest(name, found)}");
        }

        string[] names = [.. found, .. given.Keys.Where(name => !ColumnNames.Has(found, name))];
        var own = Array.ConvertAll(names, name => given.FirstOrDefault(pair => ColumnNames.Same(pair.Key, name)).Value);
        int[] Owners(Table rows) => [.. Labels(rows).Select(label => label is null ? None : Array.FindIndex(names, name => Key(name) == Key(label)))];
        int[] ofRow = Owners(table), ofCell = settings.DomainModel is null ? Nearest(grid, Owners(log)) : FromModel(grid, names, own);
        if (samples.Rows.Count(row => ofRow[row] == None) is > 0 and int unnamed) context.Warn($"Skipped {unnamed:N0} samples that have no {settings.DomainColumn}.");

        List<Domain> domains = [];
        foreach (int domain in Enumerable.Range(0, names.Length).Where(domain => own[domain]?.Skip != true))
        {
            int[] members = [.. Enumerable.Range(0, samples.Count).Where(i => ofRow[samples.Rows[i]] == domain)];
            if (!ofCell.Contains(domain)) context.Warn($"Domain '{names[domain]}' has no cell, so its {members.Length:N0} samples are not used.");
            else domains.Add(Enough(settings, names[domain], samples, members, grid.WithMask(Array.ConvertAll(ofCell, owner => owner == domain))));
        }

        return domains.Count > 0 ? [.. domains] : throw NoDomain();
    }

    public static GeostatException NoDomain() =>
        GeostatException.Of("InvalidMask", $"No cell of the grid is in a domain that is modelled. Check Grid, DomainModel and Skip.");

    /// <summary>Simulated types that differ only in spaces are one, and so must their domains be.</summary>
    private string Key(string label) => settings.SimulatesDomains ? RockSamples.Key(label) : label.ToUpperInvariant();

    private static string? Label(object? cell) => cell is null or double.NaN ? null : Convert.ToString(cell, CultureInfo.InvariantCulture)?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>A domain of some of the samples, which must be enough to model it.</summary>
    public static Domain Enough(ModelSettings settings, string label, Samples samples, int[] members, Grid cells)
    {
        if (members.Length == 0) throw GeostatException.Of("NoSamples", $"Domain '{label}' has cells and no assays. To leave it out, set Skip for it under Domains.");
        Domain domain = new(label, samples.Take(members), cells);
        var own = settings.Domain(label);
        bool isFitted = own is { Variogram: not null } or { VariogramFit: not null } ? own.Variogram is null : settings.Variogram is null;
        int needed = isFitted ? VariogramFit.LeastSamples : 2;
        foreach (var (name, values) in domain.Samples.Names.Zip(domain.Samples.Values))
        {
            int count = domain.Samples.Locations.Where((_, i) => !double.IsNaN(values[i])).Distinct().Count();
            if (count >= needed) continue;
            throw GeostatException.Of("TooFewSamples",
                $"Domain '{domain.Name}' has {count} samples of '{name}', and needs {needed}. Set Skip for it under Domains, merge it with another, or give it a Variogram.");
        }

        return domain;
    }

    private int[] Nearest(Grid grid, int[] ofRow)
    {
        // In order of location, so that a cell midway between two samples does not depend on the order of the rows.
        var known = logged.Locations.Select((location, i) => (Location: location, Domain: ofRow[logged.Rows[i]])).Where(sample => sample.Domain != None)
            .OrderBy(sample => sample.Location, Comparer<Point>.Create(Point.Compare)).ThenBy(sample => sample.Domain).ToArray();
        if (known.Length == 0) throw GeostatException.Of("NoSamples", $"No row has both a location and a {settings.DomainColumn}. Check DomainColumn.");
        int[] cells = grid.ActiveCells(), ofCell = [.. Enumerable.Repeat(None, grid.CellCount)];
        int[] nearest = NeighborIndex.Nearest(Array.ConvertAll(known, sample => sample.Location), grid.ActiveCentres(), context);
        foreach (var (cell, sample) in cells.Zip(nearest)) ofCell[cell] = known[sample].Domain;
        return ofCell;
    }

    private int[] FromModel(Grid grid, string[] names, DomainSettings?[] own)
    {
        var model = BlockModelFile.Read(source.Inputs.Locate(settings.DomainModel!), null, context).Take(2).ToArray() is [{ Grid: Grid } only] && only.Grid.Dimension <= grid.Dimension
            ? only
            : throw SettingsBinder.Invalid($"DomainModel must hold one block model, on a regular grid with no more axes than Grid has.");
        var column = model.Property.Length == 1 ? model.Columns[0] : model.Column(settings.DomainColumn!);
        double[] codes = column.ToArray();
        double? CodeByName(int domain) => column.Categories?.Names.Zip(column.Categories.Codes)
            .Where(category => ColumnNames.Same(category.First, names[domain])).Select(category => category.Second).FirstOrDefault(-1.0 - domain);
        Dictionary<double, int> byCode = [];
        for (int i = 0; i < names.Length; i++)
        {
            double code = own[i]?.Code ?? CodeByName(i) ?? (double.TryParse(names[i], CultureInfo.InvariantCulture, out double number) ? number
                : throw SettingsBinder.Invalid($"Give Domains.{names[i]}.Code, the value that this domain has in DomainModel."));
            if (!byCode.TryAdd(code, i)) throw SettingsBinder.Invalid($"The domains '{names[byCode[code]]}' and '{names[i]}' have the same Code, {code}. Change one.");
        }

        int[] ofCell = [.. Enumerable.Repeat(None, grid.CellCount)];
        foreach (int cell in grid.ActiveCells())
        {
            if (((Grid)model.Grid).Locate(grid.Centre(cell)) is not (>= 0 and int at) || double.IsNaN(codes[at])) continue;
            ofCell[cell] = byCode.TryGetValue(codes[at], out int domain) ? domain : throw SettingsBinder.Invalid(
                $"DomainModel has cells of code {codes[at]}, and no domain has that code. To leave them out, add a domain with that Code and Skip under Domains.");
        }

        if (grid.ActiveCount - ofCell.Count(domain => domain != None) is > 0 and int outside) context.Warn($"{outside:N0} of {grid.ActiveCount:N0} cells have no code in DomainModel, and are left out.");
        return ofCell;
    }
}
