// The simulator's stages on 1,000,000 nodes and one thread, beside the rate at which that thread reads memory.
using System.Diagnostics;
using System.Numerics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Kriging;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

const int Neighbors = SimulationOptions.DefaultNeighbors;
RunContext context = new() { Threads = 1 };
var variogram = VariogramModel.Parse("0.1 Nug + 0.9 Sph(300, 200, 40; 30)");
var path = new SimulationPath(new Grid([100, 100, 100], [10, 10, 2]), [], SearchEllipsoid.For(variogram), 1, 0, context);
var plan = SimulationPlan.Build(path, variogram, Neighbors, ordinary: false, context);
var field = new LaneField(path, []);

var block = new Vector<float>[(1 << 30) / Vector<byte>.Count];
Array.Fill(block, Vector<float>.One);
double bandwidth = (1 << 30) / Fastest(() => Sum(block)) / 1e9;
Report("Memory read by one thread, GB/s", bandwidth);
Report("Neighbour search, ns a node", Fastest(() => path.FindNeighbors(Neighbors, context, () => (_, _) => { })) * 1e9 / path.NodeCount);
Report("Search and kriging weights, ns a node", Fastest(() => SimulationPlan.Build(path, variogram, Neighbors, ordinary: false, context)) * 1e9 / path.NodeCount);

// Each node reads its part of the plan and writes one line. Its neighbours' lines should come from the cache.
double bytes = path.NodeCount * ((2.0 * Neighbors + 1) * sizeof(float) + Lanes.Count * sizeof(float));
foreach (bool portable in Lanes.UseWide ? [false, true] : (bool[])[true])
{
    double seconds = Fastest(() => DrawKernel.Run(plan, field, new GaussianDrawer.Plain(1), RandomKey.For(1, "draws"), 1, context, portable));
    string name = portable ? "Portable draw" : "AVX-512 draw";
    Report($"{name}, million values a second", path.NodeCount * Lanes.Count / seconds / 1e6);
    Report($"{name}, GB/s that must come from or go to memory", bytes / seconds / 1e9);
    Report($"{name}, share of the memory rate", bytes / seconds / 1e9 / bandwidth);
}

static double Fastest(Action work) => Enumerable.Range(0, 4).Min(_ =>
{
    long start = Stopwatch.GetTimestamp();
    work();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
});

static void Sum(Vector<float>[] values)
{
    Vector<float> even = default, odd = default;
    for (int i = 0; i + 1 < values.Length; i += 2) (even, odd) = (even + values[i], odd + values[i + 1]);
    values[0] = even - odd;
}

static void Report(string name, double value) => Console.WriteLine(FormattableString.Invariant($"{name,-62} {value,9:N2}"));
