using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Statistics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Logged samples, one to a location and in order of location. They are stored with realizations.</summary>
/// <param name="Types">Numbers among the categories, from 0.</param>
/// <param name="Weights">Declustering weights.</param>
internal sealed record RockSamples(string Name, Categories Categories, Point[] Locations, int[] Types, double[] Weights, int Dimension)
{
    public const int MostTypes = 32;
    private const int Handful = 10;

    public int Count => Locations.Length;

    public double[] Proportions
    {
        get
        {
            var sums = new double[Categories.Names.Length];
            foreach (var (type, weight) in Types.Zip(Weights)) sums[type] += weight;
            double whole = sums.Sum();
            return Array.ConvertAll(sums, sum => sum / whole);
        }
    }

    /// <param name="columns">The one property is the column of types. Without a weight, the samples are declustered.</param>
    /// <param name="otherTypes">Types that need not occur in the samples.</param>
    public static RockSamples Read(Table table, SampleColumns columns, CellLayout layout, IEnumerable<string> otherTypes, RunContext context)
    {
        string name = table.Resolve(columns.Properties[0]);
        string?[] labels = [.. table.Cells(name).Cast<object?>().Select(cell => Label(cell, columns.Format))];
        var categories = Spellings(name, labels.OfType<string>(), otherTypes, context);
        var numbers = categories.Names.Index().ToDictionary(type => Key(type.Item), type => (double)type.Index);
        double[] types = Array.ConvertAll(labels, label => label is null ? double.NaN : numbers[Key(label)]);

        var coded = new Table(table.Names, table.RowCount, column => table.Names[column] == name ? types : table.Cells(table.Names[column]));
        var samples = (columns with { Format = columns.Format.ForGeometry }).Read(coded, context).InSpaceOf(layout);
        if (!samples.HasWeights && samples.Count > 2) samples = samples.WithWeights(CellDeclustering.Weights(samples, null, context: context.Quiet));
        var merged = Merge(samples, categories, context);
        foreach (var (type, count) in merged.Types.CountBy(type => type).Where(type => type.Value < Handful))
        {
            context.Warn($"'{categories.Names[type]}' has only {count} samples. They are honoured, but its proportion and shape are little more than a guess. Merge it with a like type if it does not matter.");
        }

        return merged;
    }

    public RockSamples Take(int[] kept) => this with
    {
        Locations = Array.ConvertAll(kept, i => Locations[i]),
        Types = Array.ConvertAll(kept, i => Types[i]),
        Weights = Array.ConvertAll(kept, i => Weights[i]),
    };

    /// <summary>What makes two spellings one type: all but case and spaces.</summary>
    public static string Key(string label) => string.Concat(label.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();

    private static string? Label(object? cell, NumberFormat format) =>
        NumberText.Write(cell).Trim() is var label && NumberText.IsMissingText(label, format) ? null : label;

    /// <summary>Each type under its commonest spelling.</summary>
    private static Categories Spellings(string name, IEnumerable<string> labels, IEnumerable<string> otherTypes, RunContext context)
    {
        var types = labels.CountBy(label => label)
            .OrderByDescending(spelling => spelling.Value)
            .ThenBy(spelling => spelling.Key, StringComparer.Ordinal)
            .GroupBy(spelling => Key(spelling.Key), spelling => spelling.Key).ToList();
        string[] names = [.. types.Select(spellings => spellings.First()).Concat(otherTypes).DistinctBy(Key)];
        if (names.Length is < 2 or > MostTypes)
        {
            throw GeostatException.Of("InvalidRockTypes",
                $"'{name}' has {names.Length:N0} different types, and 2 to {MostTypes} can be simulated. Name a column of rock types, and group the rare ones.");
        }

        foreach (var spellings in types.Where(spellings => spellings.Count() > 1))
        {
            context.Warn($"{ColumnNames.Quote(spellings)} differ only in case or spaces, and are taken as one type. Rename them if they are not.");
        }

        foreach (var spellings in types.Where(spellings => NumberText.Parse(spellings.Key, comma: false) <= -9))
        {
            context.Warn($"{spellings.Key} is taken as a type of '{name}'. If it means 'not logged', add -MissingValue {spellings.Key}.");
        }

        return Categories.Of(names);
    }

    /// <summary>Where samples share a place, the type with most weight has it.</summary>
    private static RockSamples Merge(Samples samples, Categories categories, RunContext context)
    {
        int TypeOf(int sample) => (int)samples.Values[0][sample];
        double WeightOf(IEnumerable<int> some) => some.Select(sample => samples.Weights[sample]).Order().Sum();
        var byPlace = Enumerable.Range(0, samples.Count).GroupBy(sample => samples.Locations[sample]);
        var places = byPlace.OrderBy(place => place.Key, Comparer<Point>.Create(Point.Compare)).ToList();
        if (places.FindAll(place => place.DistinctBy(TypeOf).Count() > 1) is [var first, ..] disputed)
        {
            context.Warn($"At {disputed.Count:N0} places samples differ in type, first in rows {string.Join(" and ", first.Select(sample => samples.Rows[sample] + 1))}. The type with most weight is kept, or the first by name. Correct the logs or the coordinates.");
        }

        int[] types = [.. places.Select(place => place.GroupBy(TypeOf).OrderBy(type => type.Key).MaxBy(WeightOf)!.Key)];
        return new(samples.Names[0], categories, [.. places.Select(place => place.Key)], types, [.. places.Select(WeightOf)], samples.Dimension);
    }
}
