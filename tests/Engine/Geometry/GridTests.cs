using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Tests.Geometry;

public class GridTests
{
    [Fact]
    public void A_turned_grid_has_its_y_axis_along_the_azimuth()
    {
        var grid = new Grid([3, 3], [2, 5], [100, 200], azimuth: 90);
        Assert.Equal(new(100, 198), grid.Centre(1));
        Assert.Equal(new(105, 200), grid.Centre(3));
    }

    [Fact]
    public void Any_grid_locates_its_own_centres_and_survives_saving()
    {
        var random = new RandomStream(1, "grids");
        for (int trial = 0; trial < 50; trial++)
        {
            int[] count = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(1, 7))];
            bool[] mask = [.. Enumerable.Range(0, count.Aggregate((a, b) => a * b)).Select(cell => cell == 0 == (trial % 2 == 0) || random.Next(2) == 0)];
            mask[^1] = true;
            var grid = new Grid(count, [.. count.Select(_ => 0.1 + random.NextDouble())], [.. count.Select(_ => 7e6 * random.NextDouble())], count.Length > 1 ? random.Next(360) : 0, mask);
            Assert.All(Enumerable.Range(0, grid.CellCount), cell => Assert.Equal(cell, grid.Locate(grid.Centre(cell))));
            Assert.True(grid.SameCells((Grid)Model.FromJson(grid.ToJson())));
        }
    }

    [Fact]
    public void A_fitted_grid_holds_every_location()
    {
        var locations = TestData.Walker().Locations;
        var grid = GridFitting.Around(locations, 2, [7, 4], azimuth: 25);
        Assert.DoesNotContain(-1, locations.Select(grid.Locate));
    }
}
