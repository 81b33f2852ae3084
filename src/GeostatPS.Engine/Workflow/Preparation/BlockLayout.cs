using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Workflow;

/// <summary>The blocks of a deposit: how cells make them, and each one's domain and density.</summary>
internal sealed class BlockLayout
{
    private readonly ModelSettings settings;
    private readonly string[] names;
    private readonly BlockSums? sums;

    /// <param name="cellsPerBlock">Null when the cells are the blocks.</param>
    public BlockLayout(
        ModelSettings settings, string[] names, Grid cells, int[]? cellsPerBlock, Domain[] domains, SimulatedRocks? rocks, RunContext context)
    {
        (this.settings, this.names) = (settings, names);
        sums = cellsPerBlock is null ? null : new(cells, cellsPerBlock, "BlockFactor");
        Grid = sums?.Coarse ?? cells;
        CellsPerBlock = BlockSums.PerAxis(cells, cellsPerBlock ?? [1], "BlockFactor");
        Shares = Array.ConvertAll(domains, domain => ShareOf(domain, cells, context));
        Domains = [.. Enumerable.Range(0, Grid.CellCount).Select(LargestShare)];

        double[] densities = Array.ConvertAll(domains, domain => settings.Domain(domain.Name)?.Density ?? settings.FixedDensity ?? 1);
        bool isSplit = settings.DomainsShareCells || (domains.Length > 1 && sums is not null);
        if (isSplit) Split = new(settings, names, domains, densities, sums ?? new(cells, [1], "BlockFactor"), rocks);
        if (rocks is not null) return;
        if (densities.Distinct().Count() == 1)
        {
            Density = densities[0];
            return;
        }

        var cellDensities = new double[cells.CellCount];
        foreach (var (domain, density) in domains.Zip(densities))
        {
            foreach (int cell in domain.Grid.ActiveCells()) cellDensities[cell] += density * domain.Grid.Fraction(cell) / cells.Fraction(cell);
        }

        Densities = Average((first, _, buffer) => cellDensities.AsSpan(first, buffer.Length), context);
    }

    public Grid Grid { get; }

    /// <summary>Null unless a block may hold several domains.</summary>
    public DomainBlocks? Split { get; }

    public int[] CellsPerBlock { get; }

    /// <summary>For each domain, its share of each block's volume.</summary>
    public float[][] Shares { get; }

    /// <summary>For each block, the number from 1 of the domain that has most of it; NaN where masked.</summary>
    public double[] Domains { get; }

    /// <summary>That of every block; 1 where they differ.</summary>
    public double Density { get; } = 1;

    /// <summary>That of each block, where the domains differ.</summary>
    public double[]? Densities { get; }

    /// <summary>The number of the property that is the density, if one is.</summary>
    public int? DensityProperty => settings.DensityProperty is { } name ? ColumnNames.Find(names, name) : null;

    /// <summary>The modelled properties of a realization, in blocks. Where density varies, grades are averaged by mass.</summary>
    public BlockModel Average(BlockModel cells, RunContext context)
    {
        if (Split is not null) return Split.Average(cells, Grid, context);
        CellValues[] columns = Array.ConvertAll(names, cells.Column);
        if (sums is null) return new(cells.Grid, names, columns, cells.Index, recipe: null);

        double[] ByVolume(CellValues values) => Average((first, _, buffer) => values.Read(first, buffer), context);
        var density = DensityProperty is { } simulated ? columns[simulated] : null;
        if (density is null) return new(Grid, names, Array.ConvertAll(columns, ByVolume), cells.Index);

        double[] inCells = density.ToArray();
        double[] inBlocks = ByVolume(density);
        double[] ByMass(CellValues values) => [.. Average(Content(values, inCells), context).Zip(inBlocks, (content, mass) => content / mass)];
        return new(Grid, names, Array.ConvertAll(columns, column => column == density ? inBlocks : ByMass(column)), cells.Index);
    }

    /// <summary>The density of each block in a realization; null where all have <see cref="Density"/>.</summary>
    public double[]? DensitiesOf(BlockModel blocks) => settings.SimulatesDomains ? blocks.GetValues(DomainBlocks.Density)
        : settings.DensityProperty is { } name ? Statistics.GradeTonnageCounter.Densities(blocks, name) : Densities;

    private static CellReader Content(CellValues grades, double[] densities) => (first, _, buffer) =>
    {
        var read = grades.Read(first, buffer);
        for (int i = 0; i < buffer.Length; i++) buffer[i] = read[i] * densities[first + i];
        return buffer;
    };

    private double[] Average(CellReader read, RunContext context) =>
        sums is null ? read(0, Grid.CellCount, new double[Grid.CellCount]).ToArray() : sums.Means(1, read, context)[0];

    private float[] ShareOf(Domain domain, Grid cells, RunContext context)
    {
        ReadOnlySpan<double> Inside(int first, int count, Span<double> buffer)
        {
            for (int i = 0; i < count; i++) buffer[i] = domain.Grid.Fraction(first + i) / cells.Fraction(first + i);
            return buffer;
        }

        return Array.ConvertAll(Average(Inside, context), share => share > 0 ? (float)share : 0);
    }

    private double LargestShare(int block)
    {
        int largest = 0;
        for (int domain = 1; domain < Shares.Length; domain++) largest = Shares[domain][block] > Shares[largest][block] ? domain : largest;
        return Grid.IsActive(block) ? largest + 1 : double.NaN;
    }
}
