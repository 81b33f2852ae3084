using System.Globalization;
using System.Text.RegularExpressions;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>Reads the realizations in a GSLIB grid file, one at a time.</summary>
internal static partial class GslibGridReader
{
    /// <summary>The grid that the second line describes in full: counts, first centre and cell sizes.</summary>
    public static Grid? DeclaredGrid(GslibText header)
    {
        if (header.Extra is not [_, _, var nz, _, _, var z, _, _, var height, ..] || !header.Extra[..3].All(count => double.IsInteger(count) && count is >= 1 and <= int.MaxValue)) return null;
        var note = Geometry().Match(header.Title);
        int dimension = note.Success ? note.Groups[1].Value[0] - '0' : nz == 1 && height == 1 && z is 0 or 0.5 ? 2 : 3;
        return new(Array.ConvertAll(header.Extra[..dimension], count => (int)count), header.Extra[6..(6 + dimension)], header.Extra[3..(3 + dimension)],
            note.Success ? GslibText.Number(note.Groups[2].Value) : 0);
    }

    /// <summary>SGeMS gives the counts alone, in its title, and so its cells are of unit size.</summary>
    public static Grid? GridInTitle(GslibText header, RunContext context)
    {
        if (Counts().Match(header.Title) is not { Success: true } title) return null;
        int[] counts = [.. title.Groups["n"].Captures.Select(count => int.Parse(count.Value, CultureInfo.InvariantCulture))];
        context.Warn($"The title gives {string.Join(" x ", counts)} cells, but not their size or place, so each is of one unit. Give -Grid if tonnages matter.");
        return new(counts[2] == 1 ? counts[..2] : counts);
    }

    public static IEnumerable<BlockModel> Read(TextFile file, GslibText header, CellLayout grid, NumberFormat format, RunContext context)
    {
        if (header.Extra is [var nx, var ny, var nz, ..] && (grid is Grid given ? (nx, ny, nz) != (given.Nx, given.Ny, given.Nz) : nx * ny * nz != grid.CellCount))
        {
            throw GeostatException.Of("GridMismatch", $"Its second line says that the grid is {nx} x {ny} x {nz}, and -Grid is {grid}. Give the grid that the file was made on.");
        }

        string[] names = RawTable.Distinct(header.Names, context);
        Require.Memory(16.0 * grid.CellCount * names.Length, $"A block model of {grid.CellCount:N0} cells", "Check the grid.");
        double[][] values = [];
        int cell = 0, count = 0;
        var masked = grid;
        foreach (var (line, words) in header.Records(file.Lines()))
        {
            if (cell == 0) values = Array.ConvertAll(names, _ => GC.AllocateUninitializedArray<double>(grid.CellCount));
            for (int i = 0; i < names.Length; i++) values[i][cell] = Value((string)words[i]!, line, format);
            if (++cell < grid.CellCount) continue;

            values = [.. values.Select((column, i) => NumberColumn.Read(column, names[i], format, context))];
            masked = BlockMasks.Fit(grid, values, masked);
            (cell, count) = (0, count + 1);
            CellValues[] columns = [.. values.Zip(header.Categories, (own, categories) => new CellValues(own) { Categories = categories })];
            int index = count == 1 && header.Title.StartsWith(GslibGridWriter.BlockModelTitle, StringComparison.Ordinal) ? 0 : count;
            yield return new(masked, names, columns, index, recipe: null);
        }

        if (cell > 0 || count == 0)
        {
            throw GeostatException.Of("DamagedFile", $"It ends after {cell:N0} of the {grid.CellCount:N0} cells of realization {count + 1}. It is cut short, or was made on another grid than {grid}.");
        }

        if (header.Extra.ElementAtOrDefault(9) is var promised && promised > count)
        {
            throw GeostatException.Of("DamagedFile", $"It holds {count} of the {promised} realizations that its second line names, so it is cut short. Copy or export it again.");
        }
    }

    private static double Value(string word, int line, NumberFormat format) => GslibText.Number(word) is var value && double.IsFinite(value)
        ? value
        : NumberText.IsMissing(word, format) || LabWords.IsDash(word) ? double.NaN : throw GeostatException.Of("NotANumber",
            $"Line {line} holds '{Excerpt.Of(word)}', which is not a number. Correct it, or name it in -MissingValue if it means 'no value'.");

    [GeneratedRegex(@"^(?<n>[0-9]{1,9})(\s+(?<n>[0-9]{1,9})){2}$|\((?<n>[0-9]{1,9})(\s*x\s*(?<n>[0-9]{1,9})){2}\)")]
    private static partial Regex Counts();

    [GeneratedRegex(@"^GeostatPS [a-z ]+, ([123])-D, azimuth ([^,]+),")]
    private static partial Regex Geometry();
}
