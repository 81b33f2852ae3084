using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Data;

/// <summary>The sign of the dip of a hole that points down.</summary>
public enum DipConvention
{
    /// <summary>The one sign that the dips have. Dips of both signs are an error.</summary>
    Auto,
    NegativeDown,
    PositiveDown,

    /// <summary>The angle from straight down, as oil wells have it.</summary>
    FromVertical,
}

/// <summary>What to composite, and to what length. Columns that are left out are found by their usual names.</summary>
public sealed record CompositeOptions(IReadOnlyList<string> Properties, double Length)
{
    /// <summary>A column of the assays or of the intervals. No composite crosses a change in it.</summary>
    public string? Domain { get; init; }

    /// <summary>Further from-to tables of the same holes, such as rock types or density, whose breaks need not be the assays'.</summary>
    public IReadOnlyList<Table> Intervals { get; init; } = [];

    /// <summary>More columns like <see cref="Domain"/>.</summary>
    internal IReadOnlyList<string> OtherDomains { get; init; } = [];

    /// <summary>The domain at a place, which the composites get as a column Domain.</summary>
    internal Func<Point, string?>? DomainAt { get; init; }

    public string? Hole { get; init; }

    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>The collars' east, north and elevation.</summary>
    public IReadOnlyList<string>? Coordinates { get; init; }

    /// <summary>The surveys' depth, azimuth and dip.</summary>
    public IReadOnlyList<string>? SurveyColumns { get; init; }

    public DipConvention DipConvention { get; init; }

    /// <summary>Leaves out faulty holes with a warning, where otherwise they are an error.</summary>
    public bool SkipInvalidHoles { get; init; }

    /// <summary>For each property, the grade of core that was not assayed for it; NaN leaves that core out.</summary>
    public IReadOnlyList<double>? Unsampled { get; init; }

    /// <summary>A composite has no grade for a property of which it holds less than this.</summary>
    public double MinimumLength { get; init; }

    public NumberFormat Format { get; init; } = NumberFormat.Default;

    /// <summary>One grade for all the properties, or one for each.</summary>
    internal static double[] GradesFor(IReadOnlyList<string> properties, double[] grades, string name) => grades.Length == 1 || grades.Length == properties.Count
        ? [.. properties.Select((_, i) => Require.Finite(grades[i % grades.Length], name))]
        : throw Require.Invalid($"{name} has {grades.Length} grades for {properties.Count} properties. Give one, or one for each.");

    /// <summary>Grades for the properties that are named, and NaN for the others.</summary>
    internal static double[] GradesFor(IReadOnlyList<string> properties, IEnumerable<(string Property, double Grade)> named, string name)
    {
        double[] grades = [.. properties.Select(_ => double.NaN)];
        foreach (var (property, grade) in named)
        {
            if (!ColumnNames.Has(properties, property)) throw Require.Invalid($"{name} names '{property}', which is not among {ColumnNames.Quote(properties)}.");
            grades[ColumnNames.Find(properties, property)] = Require.Finite(grade, name);
        }

        return grades;
    }
}
