// The simulator's stages on 1,000,000 nodes and one thread, beside the rate at which that thread reads memory.
using System.Diagnostics;
using System.Numerics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Simulation;
using GeostatPS.Engine.Variography;

RunContext context = new() { Threads = 1 };
var grid = new Grid([100, 100, 100], [10, 10, 2]);
var parts = FieldParts.Split(VariogramModel.Parse("0.1 Nug + 0.9 Sph(300, 200, 40; 30)"));
var random = new Random(1);
Point[] samples = [.. Enumerable.Range(0, 5000).Select(_ => new Point(1000 * random.NextDouble(), 1000 * random.NextDouble(), 200 * random.NextDouble()))];
IKrigingPlan Plan() => new FieldPlanner(parts.Main, samples, grid, new(), 0, context).Plan(parts.Main, parts.Noise);
var plan = Plan();
var field = new LaneField(plan.Path);
field.SetData(new double[samples.Length]);
int nodes = plan.Path.NodeCount;

var block = new Vector<float>[(1 << 30) / Vector<byte>.Count];
Array.Fill(block, Vector<float>.One);
double bandwidth = (1 << 30) / Fastest(() => Sum(block)) / 1e9;
Report("Memory read by one thread, GB/s", bandwidth);
Report("Path, search and kriging weights, ns a node", Fastest(() => Plan()) * 1e9 / nodes);

// Each node writes one line. Its neighbours' lines, and the weights that it shares, should come from the cache.
double seconds = Fastest(() => plan.Draw(field, new GaussianDrawer.Plain(1), RandomKey.For(1, "draws"), 1, context));
double written = LaneField.Bytes(nodes) / seconds / 1e9;
Report("Draw, million values a second", nodes * Lanes.Count / seconds / 1e6);
Report("Draw, GB/s that must go to memory", written);
Report("Draw, share of the memory rate", written / bandwidth);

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
