namespace GeostatPS.Engine.Reporting;

/// <summary>Thins long lists for drawing.</summary>
internal static class EvenSample
{
    /// <summary>One index from each of <paramref name="most"/> equal stretches. Golden-ratio offsets keep it from falling in step with a grid's rows.</summary>
    public static IEnumerable<int> Indices(int count, int most) => count <= most
        ? Enumerable.Range(0, count)
        : Enumerable.Range(0, most).Select(i => (int)((i + i * 0.6180339887498949 % 1) * count / most));
}
