using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geology;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Resources;
using GeostatPS.Engine.Workflow;

using static GeostatPS.Engine.Reporting.Palette;

namespace GeostatPS.Engine.Report;

/// <summary>The report's maps. In three dimensions, sliders step through the benches and the sections.</summary>
internal sealed class MapSection(RunResult result)
{
    private const int MostBenches = 60, MostSections = 30, ScaleBlocks = 100_000;

    private readonly BlockModel blocks = result.Blocks;
    private readonly Grid grid = result.Deposit.Blocks.Grid;
    private readonly string[] names = result.Deposit.Property;

    private Ground Ground => result.Deposit.Ground;

    private MapOverlay Overlay => field ??= new(
        [.. Ground.Bodies.SelectMany(body => body.Solids), .. Ground.Voids], Ground.Surface is null ? [] : [Ground.Surface], result.Deposit.Pooled(names[0]).Locations);

    public ReportSection Make()
    {
        var scales = Array.ConvertAll(names, ScaleOf);
        List<Panel> panels = [.. names.SelectMany((_, property) => Grades(property, scales[property]))];
        if (result.Settings.Cutoff is [double cutoff, ..])
        {
            string above = BlockSummary.Name(result.Deposit, 0, FormattableString.Invariant($"Above{cutoff}"));
            panels.Add(View(above).Draw($"Chance that {names[0]} is at least {Number(cutoff, 9)}", new(0, 1)));
        }

        if (result.Settings.Classification is not null) panels.Add(Classes(SectionPlane.XY, null));
        if (result.Deposit.Domains.Length > 1)
        {
            panels.Add(View(BlockSummary.Domain).DrawCodes("Domains", blocks.Column(BlockSummary.Domain).Categories!));
        }

        var sliders = grid.Nz > 1 ? Enum.GetValues<SectionPlane>().Select(plane => Slider(plane, scales[0])) : [];
        string outlines = Ground.IsEmpty ? "" : " Solids are outlined in pink, and the ground in brown.";
        var key = grid.Dimension < 3 ? new() : ReportBlock.Paragraph($"Black marks are the samples within the slice.{outlines}");
        return new("Maps", [key, .. sliders, .. panels.Chunk(2).Select((pair, i) => ReportBlock.Plot($"map{i}", pair))]);
    }

    private ColorScale ScaleOf(string name)
    {
        int[] active = grid.ActiveCells();
        double[] values = result.Summary.Pass.Example.GetValues(name);
        return ColorScale.Of(EvenSample.Indices(active.Length, ScaleBlocks).Select(i => values[active[i]]));
    }

    private MapView View(string variable, SectionPlane plane = SectionPlane.XY, int? slice = null) =>
        new(grid, blocks.GetValues(variable), plane, slice) { Overlay = grid.Dimension < 3 ? null : Overlay };

    private Panel Grade(int property, string statistic, ColorScale scale, SectionPlane plane = SectionPlane.XY, int? slice = null) =>
        View(BlockSummary.Name(result.Deposit, property, statistic), plane, slice).Draw($"{statistic} of {names[property]}", scale);

    private Panel Classes(SectionPlane plane, int? slice) =>
        View(ResourceClasses.Class, plane, slice).DrawCodes("Class", blocks.Column(ResourceClasses.Class).Categories!, ranked: true);

    private Panel[] Grades(int property, ColorScale scale)
    {
        var example = MapView.Of(grid, result.Summary.Pass.Example.GetValues(names[property]));
        return [Grade(property, "Mean", scale), example.Draw($"{names[property]}, realization 1", scale), Grade(property, "P10", scale), Grade(property, "P90", scale)];
    }

    private ReportBlock Slider(SectionPlane plane, ColorScale scale)
    {
        var (across, up) = MapView.Axes(plane);
        int cut = 3 - across - up;
        int stride = cut == 0 ? 1 : cut == 1 ? grid.Nx : grid.Nx * grid.Ny;
        int[] occupied = [.. grid.ActiveCells().Select(block => block / stride % grid.Count[cut] + 1).Distinct().Order()];
        int most = plane == SectionPlane.XY ? MostBenches : MostSections;
        int step = (occupied.Length + most - 1) / most;
        Panel[] Frame(int slice) =>
        [
            Grade(0, "Mean", scale, plane, slice),
            result.Settings.Classification is null ? Grade(0, "P90", scale, plane, slice) : Classes(plane, slice),
        ];
        string name = plane switch { SectionPlane.XY => "Benches", SectionPlane.XZ => "Sections from south to north", _ => "Sections from west to east" };
        return ReportBlock.Slider(step == 1 ? name : $"{name}, one in {step}", $"slide{plane}", [.. occupied.Where((_, i) => i % step == 0).Select(Frame)]);
    }
}
