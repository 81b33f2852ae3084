using System.IO.Compression;
using System.Xml.Linq;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Reporting;
using GeostatPS.Engine.Statistics;
using OxyPlot.Series;

namespace GeostatPS.Engine.Tests.Reporting;

public class PlotTests
{
    [Fact]
    public void No_two_plots_compete_for_one_input()
    {
        var claims = PlotCatalog.Entries.SelectMany(entry => entry.Offer.Inputs.Select(input => (input, entry.Offer))).ToList();
        Assert.Empty(claims.GroupBy(claim => (claim.input, claim.Offer.Kind)).Where(same => same.Count() > 1).Select(same => same.Key));
        Assert.Empty(claims.Where(claim => claim.Offer.IsDefault).GroupBy(claim => claim.input).Where(same => same.Count() > 1).Select(same => same.Key));
    }

    [Theory]
    [InlineData(30, 10)]
    [InlineData(10, 25)]
    public void A_map_is_at_true_scale(int east, int north)
    {
        var image = Image(new MapView(new Grid([east, north]), new double[east * north], SectionPlane.XY));
        Assert.Equal((double)east / north, (double)image.Attribute("width")! / (double)image.Attribute("height")!, 0.01);
    }

    [Fact]
    public void A_map_has_north_at_the_top_and_leaves_masked_cells_clear()
    {
        var image = Image(new MapView(new Grid([2, 2]), [0, 1, double.NaN, 0.5], SectionPlane.XY));
        byte[] png = Convert.FromBase64String(((string)image.Attribute("href")!).Split(',')[1]), pixels = new byte[6];
        new ZLibStream(new MemoryStream(png[(png.AsSpan().IndexOf("IDAT"u8) + 4)..]), CompressionMode.Decompress).ReadExactly(pixels);
        Assert.Equal([0, 64, 32, 0, 0, 63], pixels);
    }

    [Theory]
    [InlineData(SectionPlane.XY, new double[] { 6, 7, 4, 5 })]
    [InlineData(SectionPlane.XZ, new double[] { 6, 7, 2, 3 })]
    [InlineData(SectionPlane.YZ, new double[] { 5, 7, 1, 3 })]
    public void A_section_cuts_the_slice_asked_for(SectionPlane plane, double[] topRowFirst) =>
        Assert.Equal(topRowFirst, new MapView(new Grid([2, 2, 2]), [0, 1, 2, 3, 4, 5, 6, 7], plane, 2).Values);

    [Fact]
    public void A_masked_grid_is_cut_through_its_active_cells() =>
        Assert.Equal([7], new MapView(new Grid([1, 1, 4], mask: [false, false, false, true]), [double.NaN, double.NaN, double.NaN, 7], SectionPlane.XY).Values);

    [Fact]
    public void Histogram_bars_hold_the_weights()
    {
        var bars = (RectangleBarSeries)HistogramPlotter.Draw("V", new Histogram([0, 0.1, 8], [1, 1, 6]), "").Model.Series[0];
        Assert.Equal([(0, 25), (8, 75)], bars.Items.Select(bar => (bar.X0, bar.Y1)));
    }

    [Fact]
    public void A_million_cells_make_a_small_file()
    {
        var model = new BlockModel(new Grid([1000, 1000]), ["V"], [[.. Enumerable.Range(0, 1_000_000).Select(cell => Math.Sin(cell * 1.7))]]);
        Assert.InRange(PlotBuilder.Draw(new(), [model]).ToSvg().Length, 1_000, 500_000);
    }

    private static XElement Image(MapView view) => XElement.Parse(new Figure(view.Draw("V")).ToSvg()).Descendants().Single(element => element.Name.LocalName == "image");
}
