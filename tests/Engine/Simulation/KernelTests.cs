using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Tests.Simulation;

/// <summary>The vector kernels against their plain versions, and the wide path against the portable one.</summary>
public unsafe class KernelTests
{
    private const int Neighbors = 13;
    private static readonly Grid Cells = new([11, 9, 3], [10, 10, 2], [650_005, 7_400_005, 301], azimuth: 20);
    private static readonly Point[] Data = [Cells.Centre(17), Cells.Centre(100) + new Point(1, 2, 0.3), Cells.Centre(0) - new Point(15, 5, 1)];

    [Theory]
    [InlineData("0.1 Nug + 0.9 Sph(60, 40, 8; 30, -10, 15)", false)]
    [InlineData("0.1 Nug + 0.9 Sph(60, 40, 8; 30, -10, 15)", true)]
    [InlineData("2 Exp(80, 80, 10) + 3 Cub(50, 30, 9; 100)", false)]
    [InlineData("0.05 Nug + 0.5 Gau(50) + 0.45 Hol(25)", true)]
    [InlineData("1 Gau(500)", false)]
    [InlineData("1 Nug", false)]
    public void The_plan_has_the_weights_of_the_double_precision_solver(string text, bool ordinary)
    {
        var variogram = VariogramModel.Parse(text);
        var path = Path(variogram);
        var plan = SimulationPlan.Build(path, variogram, Neighbors, ordinary, RunContext.Default);
        var plain = SimulationPlan.Build(path, Neighbors, () => SimulationPlan.PointSolver(path.Locations, variogram, Neighbors, ordinary), RunContext.Default);
        for (int node = 0; node < path.NodeCount; node++)
        {
            for (int line = Neighbors; line <= 2 * Neighbors; line++) Assert.Equal(plain.Column(node)[line * Lanes.Count], plan.Column(node)[line * Lanes.Count], 2e-4);
        }

        GC.KeepAlive((plan, plain));
    }

    [Fact]
    public void Each_node_takes_the_nearest_of_the_slots_before_it()
    {
        var variogram = VariogramModel.Parse("1 Sph(35, 22, 5; 30)");
        var (path, frame) = (Path(variogram), variogram.Structures[0].Frame);
        var plan = SimulationPlan.Build(path, variogram, Neighbors, false, RunContext.Default);
        Assert.Equal(Enumerable.Range(Data.Length, path.NodeCount).Prepend(0), path.Slots.Order());
        for (int node = 0; node < path.NodeCount; node++)
        {
            int slot = Data.Length + node;
            double Distance(int other) => frame.Apply(path.Locations[other] - path.Locations[slot]).Length;
            var found = Enumerable.Range(0, Neighbors).Select(j => ((int*)plan.Column(slot - Data.Length))[j * Lanes.Count]).Where(other => other >= 0);
            Assert.Equal(Enumerable.Range(0, slot).Select(Distance).Where(d => d <= 1).Order().Take(Neighbors), found.Select(Distance), (a, b) => Math.Abs(a - b) < 1e-5);
        }
    }

    [Fact]
    public void The_portable_search_and_solver_give_the_same_bits_as_the_wide_ones()
    {
        var variogram = VariogramModel.Parse("0.1 Nug + 0.5 Sph(60, 40, 8; 30) + 0.4 Exp(90)");
        var path = Path(variogram);
        var cloud = PointCloud.From(path.Locations, Frame.Identity, Data[0]);
        var index = new NeighborIndex(cloud);
        int[] Plan(int first, bool portable)
        {
            var (found, packet) = (new NeighborPacket(3, Neighbors), new int[(2 * Neighbors + 1) * Lanes.Count]);
            found.Find(index, cloud, [.. Enumerable.Range(first, Lanes.Count)], 60, earlierOnly: true, portable);
            new Span<int>(found.Neighbors, Neighbors * Lanes.Count).CopyTo(packet);
            fixed (int* lines = packet) new LaneSolver(variogram, Neighbors, ordinary: true).Solve(path.Locations, first, (float*)lines, portable);
            GC.KeepAlive(found);
            return packet;
        }

        Assert.All(new[] { 3, 40, 150, 270 }, first => Assert.Equal(Plan(first, false), Plan(first, true)));
    }

    [Fact]
    public void The_draw_is_the_plain_recursion_at_either_width()
    {
        var variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(60, 40, 8; 30)");
        var (path, key) = (Path(variogram), RandomKey.For(1, "draw"));
        var plan = SimulationPlan.Build(path, variogram, Neighbors, false, RunContext.Default);
        double[] data = [1, -0.5, 2];
        double[][] Draw(bool portable)
        {
            var field = new LaneField(path, data);
            field.SetData(data);
            DrawKernel.Run(plan, field, new GaussianDrawer.Plain(1), key, 1, RunContext.Default, portable);
            return [.. field.Extract(0, Lanes.Count, RunContext.Default).Select(values => values.ToArray())];
        }

        const int Lane = 11;
        float[] noise = new float[(path.NodeCount + LaneNoise.Group) * Lanes.Count];
        fixed (float* lines = noise) LaneNoise.Fill(key, 1, 0, path.NodeCount, lines);
        List<double> plain = [.. data];
        for (int node = 0; node < path.NodeCount; node++)
        {
            double value = plan.Deviation(node) * noise[node * Lanes.Count + Lane];
            float* column = plan.Column(node);
            for (int j = 0; j < Neighbors && ((int*)column)[j * Lanes.Count] is >= 0 and var slot; j++) value += column[(Neighbors + j) * Lanes.Count] * plain[slot];
            plain.Add(value);
        }

        Assert.Equal(Draw(portable: true), Draw(portable: false));
        Assert.Equal(path.Slots.Select(slot => plain[slot]), Draw(portable: false)[Lane], (a, b) => Math.Abs(a - b) < 1e-5);
    }

    private static SimulationPath Path(VariogramModel variogram) => new(Cells, Data, SearchEllipsoid.For(variogram), 1, 0, RunContext.Default);
}
