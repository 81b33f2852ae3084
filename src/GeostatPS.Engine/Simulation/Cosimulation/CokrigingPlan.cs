using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// For each node of a path: its neighbours, and for each property their weights, a constant, a spread and the mixture of
/// the copula's scores. As in <see cref="SimulationPlan"/>, 16 nodes lie side by side, so entry e of a node's column is at 16 e.
/// </summary>
internal sealed unsafe class CokrigingPlan
{
    private const int Width = Lanes.Count;
    private readonly AlignedBuffer packets;
    private readonly CosimulationModel model;
    private readonly int properties, lines;

    private CokrigingPlan(SimulationPath path, CosimulationModel model, CosimulationOptions options)
    {
        bool full = options.Cokriging == CokrigingType.Full;
        (Path, this.model, Neighbors, properties, Group) = (path, model, options.Neighbors, model.Count, full ? model.Count : 1);
        lines = Lines(properties, Neighbors, full);
        packets = new(checked((path.NodeCount + Width - 1) / Width * lines), zeroed: false);
    }

    public SimulationPath Path { get; }

    /// <summary>The first entries are the neighbours' slots. Their weights follow: for each property, by neighbour, for each property of its group.</summary>
    public int Neighbors { get; }

    /// <summary>How many properties inform each one.</summary>
    public int Group { get; }

    /// <summary>The entry where the constants start: each mean, less the weighted sum of the neighbours' means.</summary>
    public int Constants => Neighbors * (1 + properties * Group);

    /// <summary>Where the cokriging standard deviations start, as shares of those of the histograms.</summary>
    public int Spreads => Constants + properties;

    /// <summary>Where the lower triangle starts that turns the copula's uncorrelated scores into the node's.</summary>
    public int Mixtures => Spreads + properties;

    public static int Lines(int properties, int neighbors, bool full) => neighbors * (1 + properties * (full ? properties : 1)) + properties * (properties + 5) / 2;

    /// <summary>Plans 16 nodes at a time.</summary>
    public static CokrigingPlan ForPoints(SimulationPath path, CosimulationModel model, CosimulationOptions options, RunContext context, bool portable = false)
    {
        var plan = new CokrigingPlan(path, model, options);
        int neighbors = options.Neighbors;
        path.FindNeighbors(neighbors, context, () =>
        {
            var (lanes, system, errors) = (new LaneCokriging(model.Standard, neighbors, plan.Group), model.NewSystem(neighbors * plan.Group), new CholeskyFactor(model.Count));
            return (first, found) =>
            {
                float* packet = plan.Column(first);
                new Span<int>(found.Neighbors, neighbors * Width).CopyTo(new Span<int>(packet, neighbors * Width));
                int doubtful = lanes.Solve(path.Locations, path.DataCount + first, (int*)packet, packet + neighbors * Width, packet + plan.Mixtures * Width, portable);
                for (int node = first; node < Math.Min(first + Width, path.NodeCount); node++, doubtful >>= 1)
                {
                    if ((doubtful & 1) == 1) plan.SolveExactly(system, node, slot => new(path.Locations[slot]), errors);
                    else plan.Finish(plan.Column(node), errors);
                    context.ThrowIfStopped();
                }
            };
        });
        return plan;
    }

    /// <summary>Plans one node at a time, with the path and the neighbours of another plan, where data or cells may be blocks.</summary>
    public static CokrigingPlan ForSupports(SimulationPlan guide, Support[] data, CellLayout layout, CosimulationModel model, CosimulationOptions options, RunContext context)
    {
        var plan = new CokrigingPlan(guide.Path, model, options);
        int[] cells = layout.ActiveCells();
        var supports = new Support[guide.Path.Locations.Length];
        foreach (var (cell, support) in cells.Zip(Support.Of(layout, cells, blocks: false))) supports[guide.Path.Slots[cell]] = support;
        data.CopyTo(supports, 0);
        context.For(guide.Path.NodeCount, () =>
        {
            var (system, errors) = (model.NewSystem(plan.Neighbors * plan.Group), new CholeskyFactor(model.Count));
            return node =>
            {
                for (int j = 0; j < plan.Neighbors; j++) ((int*)plan.Column(node))[j * Width] = ((int*)guide.Column(node))[j * Width];
                plan.SolveExactly(system, node, slot => supports[slot], errors);
            };
        }, "Planning the cokriging");
        return plan;
    }

    public float* Column(int node) => packets.Pointer + (long)(node / Width) * lines * Width + node % Width;

    /// <summary>The plain version of <see cref="LaneCokriging"/>, for blocks and for the systems that are too much for single precision.</summary>
    private void SolveExactly(CokrigingSystem system, int node, Func<int, Support> supportOf, CholeskyFactor errors)
    {
        float* column = Column(node), error = column + Mixtures * Width;
        var target = supportOf(Path.DataCount + node);
        var spreads = new float[properties];
        List<Support> sites = [];
        for (int j = 0; j < Neighbors && ((int*)column)[j * Width] is >= 0 and var slot; j++) sites.Add(supportOf(slot));
        var (data, weights) = (new PropertyAt[properties][], new double[properties][]);
        for (int i = 0; i < properties; i++)
        {
            if (i % Group == 0) system.Factor(data[i] = [.. sites.SelectMany(site => Enumerable.Range(i, Group).Select(property => new PropertyAt(property, site)))]);
            data[i] = data[i - i % Group];
            spreads[i] = model.Spread(system, new(i, target), system.Solve(data[i], new(i, target), weights[i] = new double[data[i].Length]));
            for (int m = 0; m < Neighbors * Group; m++) column[(Neighbors + i * Neighbors * Group + m) * Width] = m < weights[i].Length ? (float)weights[i][m] : 0;
            for (int j = 0; j <= i; j++, error += Width)
            {
                // An error is uncorrelated with the data that it was kriged from.
                double sum = system.ErrorCovariance(data[i], weights[i], new(i, target), new(j, target));
                for (int m = 0; m < data[j].Length && data[j] != data[i]; m++) sum -= weights[j][m] * system.ErrorCovariance(data[i], weights[i], new(i, target), data[j][m]);
                *error = (float)sum;
            }
        }

        Finish(column, errors);
        for (int i = 0; i < properties; i++) column[(Spreads + i) * Width] = spreads[i];
    }

    private void Finish(float* column, CholeskyFactor errors)
    {
        ToOriginalUnits(column);
        Mix(column, errors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToOriginalUnits(float* column)
    {
        double[] means = model.Means, deviations = model.Deviations;
        for (int i = 0; i < properties; i++)
        {
            double constant = means[i];
            for (int member = 0; member < Group; member++)
            {
                int other = Group == 1 ? i : member;
                float ratio = (float)(deviations[i] / deviations[other]);
                float* weight = column + (Neighbors + i * Neighbors * Group + member) * Width;
                double sum = 0;
                for (int j = 0; j < Neighbors; j++, weight += Group * Width) sum += *weight = ((int*)column)[j * Width] < 0 ? 0 : *weight * ratio;
                constant -= sum * means[other];
            }

            column[(Constants + i) * Width] = (float)constant;
        }
    }

    /// <summary>Replaces the errors' covariances by the mixture that <see cref="CopulaScores"/> describes, and notes the spreads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(float* column, CholeskyFactor errors)
    {
        const float Least = 1e-7f;
        float* spreads = column + Spreads * Width, entry = column + Mixtures * Width;
        for (int i = 0; i < properties; entry += ++i * Width)
        {
            spreads[i * Width] = MathF.Sqrt(Math.Clamp(entry[i * Width], 0, 1));
            var row = errors.Row(i);
            for (int j = 0; j < i; j++) row[j] = Math.Clamp(entry[j * Width] / Math.Max(Least, spreads[i * Width] * spreads[j * Width]), -1, 1);
            row[i] = 1;
        }

        errors.Factor(properties, Least);
        entry = column + Mixtures * Width;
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
