namespace GeostatPS.Engine.Copulas;

/// <summary>
/// Points that fill the unit cube evenly: equal steps on the first axis, and on the others steps of 1/g, 1/g², ...,
/// where g is the root of g^d = g + 1 (the golden ratio for two axes).
/// </summary>
internal sealed class EvenSequence
{
    private readonly double[] steps;

    public EvenSequence(int dimension, int count)
    {
        double root = 2;
        for (int i = 0; i < 60; i++) root = Math.Pow(1 + root, 1.0 / dimension);
        steps = [1.0 / count, .. Enumerable.Range(1, dimension - 1).Select(axis => Math.Pow(root, -axis))];
    }

    public void Fill(int index, Span<double> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            double turns = (index + 0.5) * steps[axis];
            point[axis] = turns - Math.Floor(turns);
        }
    }
}
