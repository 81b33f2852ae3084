using GeostatPS.Engine.Data;

namespace GeostatPS.Engine.Transforms;

/// <summary>
/// Groups of properties that are mapped in turn, each given those before it. A row that has nothing of the last groups
/// needs no scores for them: a simulation draws those, and the row still conditions what it has.
/// </summary>
internal static class MapStages
{
    /// <summary>A new stage must free this share of the rows.</summary>
    private const double LeastFreed = 0.05;

    /// <summary>The properties, the most often measured first.</summary>
    public static int[] ByCompleteness(Samples samples) =>
        [.. Enumerable.Range(0, samples.Names.Count).OrderBy(property => samples.Values[property].Count(double.IsNaN))];

    /// <param name="primary">It comes first, by itself.</param>
    public static int[][] Choose(Samples samples, int? primary)
    {
        int[] order = [.. ByCompleteness(samples).OrderBy(property => property != primary)];
        bool LacksAllFrom(int first, int row) => order[first..].All(property => double.IsNaN(samples.Values[property][row]));
        int RowsWithout(int first) => Enumerable.Range(0, samples.Count).Count(row => LacksAllFrom(first, row));
        List<List<int>> stages = [[order[0]]];
        int freed = 0;
        for (int next = 1; next < order.Length; next++)
        {
            int without = RowsWithout(next);
            if (order[next - 1] == primary || without - freed >= LeastFreed * samples.Count)
            {
                stages.Add([]);
                freed = without;
            }

            stages[^1].Add(order[next]);
        }

        return [.. stages.Select(stage => stage.Order().ToArray())];
    }

    /// <summary>For each property, whether each row needs its score: it does if it has anything of that stage or a later one.</summary>
    public static bool[][] Needed(Samples samples, int[][] stages)
    {
        var needed = new bool[samples.Names.Count][];
        var later = new bool[samples.Count];
        foreach (int[] stage in Enumerable.Reverse(stages))
        {
            later = [.. later.Select((has, row) => has || stage.Any(property => !double.IsNaN(samples.Values[property][row])))];
            foreach (int property in stage) needed[property] = later;
        }

        return needed;
    }

    /// <summary>The scores, with NaN where they are not needed.</summary>
    public static double[][] Blank(double[][] scores, bool[][] needed) =>
        [.. scores.Zip(needed, (column, kept) => column.Select((score, row) => kept[row] ? score : double.NaN).ToArray())];
}
