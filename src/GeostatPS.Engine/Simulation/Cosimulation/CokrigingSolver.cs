using System.Runtime.CompilerServices;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>Works out the results of nodes that lie 16 side by side, so that a node's slot or result e is at 16 e. For one thread.</summary>
internal sealed unsafe class CokrigingSolver(CosimulationModel model, CokrigingLayout layout)
{
    private const int Width = Lanes.Count;
    private readonly int properties = layout.Properties, neighbors = layout.Neighbors, group = layout.Group;
    private readonly CholeskyFactor errors = new(layout.Properties);

    private LaneCokriging Vector => field ??= new(model.Standard, neighbors, group);

    private CokrigingSystem Exact => field ??= model.NewSystem(neighbors * group);

    /// <summary>Solves for the points in consecutive slots, and returns how many of them needed double precision.</summary>
    public int SolvePoints(Point[] locations, int firstSlot, int count, int* slots, float* results, bool portable = false)
    {
        int doubtful = Vector.Solve(locations, firstSlot, slots, results, results + layout.Mixtures * Width, portable) & ((1 << count) - 1);
        for (int lane = 0; lane < count; lane++)
        {
            if ((doubtful >> lane & 1) == 1) SolveExactly(firstSlot + lane, slot => new(locations[slot]), slots + lane, results + lane);
            else Finish(slots + lane, results + lane);
        }

        return int.PopCount(doubtful);
    }

    /// <summary>The plain version of <see cref="LaneCokriging"/>, for blocks and for the systems that are too much for single precision.</summary>
    public void SolveExactly(int ownSlot, Func<int, Support> supportOf, int* slots, float* results)
    {
        var (system, target) = (Exact, supportOf(ownSlot));
        List<Support> sites = [];
        for (int j = 0; j < neighbors && slots[j * Width] >= 0; j++) sites.Add(supportOf(slots[j * Width]));
        var data = new PropertyAt[properties][];
        var weights = new double[properties][];
        var spreads = new float[properties];
        float* error = results + layout.Mixtures * Width;
        for (int i = 0; i < properties; i++)
        {
            if (i % group == 0)
            {
                data[i] = [.. sites.SelectMany(site => Enumerable.Range(i, group).Select(property => new PropertyAt(property, site)))];
                system.Factor(data[i]);
            }

            data[i] = data[i - i % group];
            weights[i] = new double[data[i].Length];
            spreads[i] = model.Spread(system, new(i, target), system.Solve(data[i], new(i, target), weights[i]));
            for (int m = 0; m < neighbors * group; m++) results[(layout.Weights(i) + m) * Width] = m < weights[i].Length ? (float)weights[i][m] : 0;
            for (int j = 0; j <= i; j++, error += Width)
            {
                // An error is uncorrelated with the data that it was kriged from.
                double sum = system.ErrorCovariance(data[i], weights[i], new(i, target), new(j, target));
                for (int m = 0; m < data[j].Length && data[j] != data[i]; m++) sum -= weights[j][m] * system.ErrorCovariance(data[i], weights[i], new(i, target), data[j][m]);
                *error = (float)sum;
            }
        }

        Finish(slots, results);
        for (int i = 0; i < properties; i++) results[(layout.Spreads + i) * Width] = spreads[i];
    }

    private void Finish(int* slots, float* results)
    {
        ToOriginalUnits(slots, results);
        Mix(results);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToOriginalUnits(int* slots, float* results)
    {
        double[] means = model.Means, deviations = model.Deviations;
        for (int i = 0; i < properties; i++)
        {
            double constant = means[i];
            for (int member = 0; member < group; member++)
            {
                int other = group == 1 ? i : member;
                float ratio = (float)(deviations[i] / deviations[other]);
                float* weight = results + (layout.Weights(i) + member) * Width;
                double sum = 0;
                for (int j = 0; j < neighbors; j++, weight += group * Width)
                {
                    *weight = slots[j * Width] < 0 ? 0 : *weight * ratio;
                    sum += *weight;
                }

                constant -= sum * means[other];
            }

            results[(layout.Constants + i) * Width] = (float)constant;
        }
    }

    /// <summary>Replaces the errors' covariances by the mixture that <see cref="CopulaScores"/> describes, and notes the spreads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(float* results)
    {
        const float Least = 1e-7f;
        float* spreads = results + layout.Spreads * Width, entry = results + layout.Mixtures * Width;
        for (int i = 0; i < properties; entry += ++i * Width)
        {
            spreads[i * Width] = MathF.Sqrt(Math.Clamp(entry[i * Width], 0, 1));
            var row = errors.Row(i);
            for (int j = 0; j < i; j++) row[j] = Math.Clamp(entry[j * Width] / Math.Max(Least, spreads[i * Width] * spreads[j * Width]), -1, 1);
            row[i] = 1;
        }

        errors.Factor(properties, Least);
        entry = results + layout.Mixtures * Width;
        for (int i = 0; i < properties; entry += ++i * Width)
        {
            double squares = 0;
            for (int j = 0; j <= i; j++)
            {
                double sum = 0;
                for (int m = j; m <= i; m++) sum += model.Strength[i, m] * errors.Row(m)[j];
                (entry[j * Width], squares) = ((float)sum, squares + sum * sum);
            }

            for (int j = 0; j <= i; j++) entry[j * Width] /= (float)Math.Sqrt(Math.Max(squares, 1e-30));
        }
    }
}
