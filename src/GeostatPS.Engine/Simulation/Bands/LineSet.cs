using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;
using GeostatPS.Engine.Variography;

namespace GeostatPS.Engine.Simulation;

/// <summary>
/// The lines of one structure for a batch of 16 realizations, and their sum at any place. For one thread. Values are 16-bit
/// integers, whose sums are fast and the same on every CPU. A sum may wrap on the way, so long as the total fits.
/// </summary>
internal sealed unsafe class LineSet
{
    private const int Width = Lanes.Count, LinesAtOnce = 8, BytesInStep = Width * sizeof(short);

    /// <summary>The standard deviation of a total, which leaves room for eight of them.</summary>
    private const float TotalDeviation = 4096;

    private readonly VariogramStructure structure;
    private readonly LineProcess process;
    private readonly Point centre;
    private readonly int count;

    /// <summary>For each line, the steps to a unit of each coordinate, and the step at the centre. The last few may be padding, with no values.</summary>
    private readonly (Point Slope, double Start)[] lines;
    private readonly AlignedBuffer values, noise;
    private readonly AlignedBuffer positions = new(LinesAtOnce * PlaceTile.Capacity / Width), sums = new(PlaceTile.Capacity / 2);

    /// <param name="centre">A place among the cells, to measure from.</param>
    public LineSet(VariogramStructure structure, LineProcess process, int count, Point centre)
    {
        (this.structure, this.process, this.count, this.centre) = (structure, process, count, centre);
        lines = new (Point, double)[(count + LinesAtOnce - 1) / LinesAtOnce * LinesAtOnce];
        values = new(lines.Length * process.Steps / 2, zeroed: false);
        noise = new(2 * process.Steps, zeroed: false);
        new Span<short>(Line(count), (lines.Length - count) * process.Steps * Width).Clear();
    }

    public static double Bytes(LineProcess process, int count) => (count + LinesAtOnce + 4.0) * process.Steps * BytesInStep;

    /// <summary>Makes the lines of the realizations from an index on. They share their directions, which are turned at random.</summary>
    public void Draw(RandomKey key, Random random, int firstIndex, RunContext context)
    {
        Aim(random);
        for (int line = 0; line < count; line += 2)
        {
            context.ThrowIfStopped();
            LaneNoise.Fill(key, firstIndex, line * process.Steps, 2 * process.Steps, noise.Pointer);
            process.DrawTwo(noise.Pointer);
            Round(noise.Pointer, Line(line));
            if (line + 1 < count) Round(noise.Pointer + Width, Line(line + 1));
        }
    }

    /// <summary>Adds a multiple of the structure's field to the slots of a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(LaneField field, PlaceTile tile, float factor)
    {
        var totals = (Vector256<short>*)sums.Pointer;
        new Span<Vector256<short>>(totals, tile.Count).Clear();
        for (int first = 0; first < lines.Length; first += LinesAtOnce)
        {
            if (Lanes.UseWide) Locate<WideLanes>(tile, first);
            else Locate<PortableLanes>(tile, first);
            Sum((byte*)Line(first), (uint*)positions.Pointer, totals, tile.Count);
        }

        float scale = factor * (float)Math.Sqrt(structure.Sill) / TotalDeviation;
        for (int i = 0; i < tile.Count; i++)
        {
            var (low, high) = Vector256.Widen(totals[i]);
            var target = (Vector256<float>*)(field.Values + (long)tile.Slots[i] * Width);
            target[0] += Vector256.ConvertToSingle(low) * scale;
            target[1] += Vector256.ConvertToSingle(high) * scale;
        }

        GC.KeepAlive(field);
        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sum(byte* table, uint* at, Vector256<short>* totals, int count)
    {
        const int Next = PlaceTile.Capacity;
        for (var end = totals + count; totals < end; totals++, at++)
        {
            var first = Step(table, at[0]) + Step(table, at[Next]) + Step(table, at[2 * Next]) + Step(table, at[3 * Next]);
            var second = Step(table, at[4 * Next]) + Step(table, at[5 * Next]) + Step(table, at[6 * Next]) + Step(table, at[7 * Next]);
            *totals += first + second;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Step(byte* table, uint offset) => *(Vector256<short>*)(table + offset);

    /// <summary>Three axes at right angles, with no direction preferred.</summary>
    private static Frame RandomAxes(Random random) =>
        Frame.Rotated(360 * random.NextDouble(), double.RadiansToDegrees(Math.Asin(2 * random.NextDouble() - 1)), 360 * random.NextDouble());

    private short* Line(int line) => (short*)values.Pointer + (long)line * process.Steps * Width;

    /// <summary>Spreads the lines over a hemisphere on a Fibonacci spiral, in the space where the structure is round.</summary>
    private void Aim(Random random)
    {
        var axes = RandomAxes(random);
        var frame = structure.Frame;
        for (int line = 0; line < count; line++)
        {
            double height = (line + 0.5) / count;
            double radius = Math.Sqrt(1 - height * height);
            var (sin, cos) = double.SinCosPi(line * (3 - Math.Sqrt(5)));
            Point direction = axes.Apply(new(radius * cos, radius * sin, height));
            Point slope = frame.Major * direction.X + frame.Minor * direction.Y + frame.Vertical * direction.Z;
            lines[line] = (slope * (1 / process.Step), random.NextDouble());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(float* drawn, short* line)
    {
        float scale = TotalDeviation / MathF.Sqrt(count);
        for (int step = 0; step < process.Steps; step++, drawn += 2 * Width, line += Width)
        {
            var low = Vector256.ConvertToInt32Native(Vector256.Round(Vector256.Load(drawn) * scale));
            var high = Vector256.ConvertToInt32Native(Vector256.Round(Vector256.Load(drawn + Width / 2) * scale));
            Vector256.Narrow(low, high).Store(line);
        }
    }

    /// <summary>For some lines, where each place's step is among their values. Here a lane is a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate<T>(PlaceTile tile, int firstLine) where T : unmanaged, ILanes<T>
    {
        const int Next = PlaceTile.Capacity;
        Point origin = tile.Origin - centre;
        int steps = process.Steps, places = tile.Count;
        float* offsets = tile.Offsets, target = positions.Pointer;
        for (int line = 0; line < LinesAtOnce; line++, target += Next)
        {
            var (slope, start) = lines[firstLine + line];
            double atOrigin = start + slope.Dot(origin);
            T first = T.All((float)(atOrigin - Math.Floor(atOrigin / steps) * steps));
            T x = T.All((float)slope.X), y = T.All((float)slope.Y), z = T.All((float)slope.Z);
            T inPeriod = T.Bits((uint)steps - 1), before = T.Bits((uint)(line * steps));
            for (nint i = 0; i < places; i += T.Count)
            {
                T along = T.Fma(x, T.Load(offsets + i), T.Fma(y, T.Load(offsets + Next + i), T.Fma(z, T.Load(offsets + 2 * Next + i), first)));
                T step = T.ToInteger(T.Floor(along)) & inPeriod;
                ((step | before) << int.Log2(BytesInStep)).Store(target + i);
            }
        }
    }
}
