using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Workflow;

/// <summary>
/// Averages a realization into blocks that a boundary may cut. After the grades of the whole block come, for each domain, its
/// share of the block's mass and its own grades.
/// </summary>
/// <param name="densities">For each domain; not used where a property is the density.</param>
internal sealed class DomainBlocks(
    ModelSettings settings, string[] names, Domain[] domains, double[] densities, BlockSums sums, SimulatedRocks? rocks)
{
    /// <summary>With simulated domains, these follow: each block's density, and its first grade and density in the rocks of the next realization.</summary>
    public const string Density = "Block density", SwappedGrade = "Grade in the next rocks", SwappedDensity = "Density in the next rocks";

    private readonly int? densityProperty = settings.DensityProperty is { } name ? ColumnNames.Find(names, name) : null;

    /// <summary>The variables that the statement reads.</summary>
    public string[] Names { get; } =
    [
        .. names,
        .. domains.SelectMany(domain => names.Select(name => OwnName(domain, name)).Prepend(Categories.ShareName(domain.Name!))),
        .. rocks is null ? [] : new[] { Density },
    ];

    /// <summary>Where the cells of a realization have a domain's grades.</summary>
    public static string CellName(ModelSettings settings, Domain domain, string property) =>
        settings.DomainsShareCells ? OwnName(domain, property) : property;

    /// <summary>The position of a domain's share among the variables. Its grades follow.</summary>
    public int ShareAt(int domain) => names.Length + domain * (names.Length + 1);

    public BlockModel Average(BlockModel cells, Grid blocks, RunContext context)
    {
        double[][][] byDomain = ByDomain(cells, SimulatedRocks.Own, context);
        double[] masses = Total(byDomain, 0);
        var own = byDomain.SelectMany(sum => sum[1..].Select(content => Ratio(content, sum[0])).Prepend(PerMass(sum[0], masses)));
        double[][] values = [.. names.Select((_, property) => Grades(byDomain, property)), .. own];
        if (rocks is null) return new(blocks, Names, values, cells.Index);

        double[][][] swapped = ByDomain(cells, SimulatedRocks.Next, context);
        string[] variables = [.. Names, SwappedGrade, SwappedDensity];
        var model = new BlockModel(blocks, variables, [.. values, masses, Grades(swapped, 0), Total(swapped, 0)], cells.Index);
        var commonest = new Categories([.. domains.Select(domain => domain.Name!)]).Commonest([.. byDomain.Select(sum => sum[0])]);
        return ColumnNames.Has(names, BlockSummary.Domain) ? model : model.With(BlockSummary.Domain, commonest);
    }

    private double[] Grades(double[][][] byDomain, int property) =>
        property == densityProperty ? Total(byDomain, 0) : PerMass(Total(byDomain, 1 + property), Total(byDomain, 0));

    private double[][][] ByDomain(BlockModel cells, string rockVariable, RunContext context)
    {
        double[]? codes = rocks is null ? null : cells.GetValues(rockVariable);
        Func<int, double> Filled(Domain domain) => codes is null ? Filling(domain) : Filling(codes, rocks!.CodeOf(domain.Name!));
        return [.. domains.Select((domain, number) => Sums(cells, number, Filled(domain), context))];
    }

    /// <summary>A block that is all of a rock that is skipped has no mass, and a grade of zero.</summary>
    private static double[] PerMass(double[] amounts, double[] masses) => [.. amounts.Zip(masses, (amount, mass) => mass == 0 ? 0 : amount / mass)];

    private static Func<int, double> Filling(double[] codes, double code) => cell => codes[cell] == code ? 1 : 0;

    private static string OwnName(Domain domain, string property) => $"{property} in {domain.Name}";

    private static double[] Ratio(double[] above, double[] below) => [.. above.Zip(below, (top, bottom) => top / bottom)];

    private static double[] Total(double[][][] byDomain, int sum)
    {
        double[] total = [.. byDomain[0][sum]];
        foreach (double[][] domain in byDomain.Skip(1))
        {
            for (int block = 0; block < total.Length; block++) total[block] += domain[sum][block];
        }

        return total;
    }

    private Func<int, double> Filling(Domain domain) =>
        cell => domain.Grid.IsActive(cell) ? domain.Grid.Fraction(cell) / sums.Fine.Fraction(cell) : 0;

    /// <summary>A domain's mass in each block, and then its content of each property, both for a unit of the block's volume.</summary>
    /// <param name="filling">The share of a cell's rock that is of the domain.</param>
    private double[][] Sums(BlockModel cells, int domain, Func<int, double> filling, RunContext context)
    {
        CellValues[] grades = Array.ConvertAll(names, name => cells.Column(CellName(settings, domains[domain], name)));
        ReadOnlySpan<double> Read(int first, int count, Span<double> buffer)
        {
            var masses = buffer[..count];
            for (int i = 0; i < count; i++) masses[i] = filling(first + i) * (densityProperty is null ? densities[domain] : 1);
            if (!masses.ContainsAnyExcept(0))
            {
                buffer.Clear();
                return buffer;
            }

            if (densityProperty is { } density) Multiply(masses, grades[density].Read(first, buffer.Slice(count, count)), masses);
            for (int property = 0; property < grades.Length; property++)
            {
                var contents = buffer.Slice((1 + property) * count, count);
                Multiply(masses, grades[property].Read(first, contents), contents);
            }

            return buffer;
        }

        return sums.Means(1 + names.Length, Read, context);
    }

    /// <summary>A domain has no grade where it has no mass.</summary>
    private static void Multiply(ReadOnlySpan<double> masses, ReadOnlySpan<double> values, Span<double> products)
    {
        for (int i = 0; i < products.Length; i++) products[i] = masses[i] == 0 ? 0 : masses[i] * values[i];
    }
}
