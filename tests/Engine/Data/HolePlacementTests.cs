using GeostatPS.Engine.Data;
using GeostatPS.Engine.Formats;
using GeostatPS.Engine.Tests.Formats;

namespace GeostatPS.Engine.Tests.Data;

/// <summary>Drillhole tables as offices keep them. Each test asks where the middle of hole A, at a depth of 50, comes to lie.</summary>
public class HolePlacementTests : FileTests
{
    private const string Assay = "Hole,From,To,Au|A,0,100,1", Collar = "Hole,X,Y,Z|A,0,0,100", East = "Hole,Depth,Azimuth,Dip|A,0,90,-60";

    [Theory]
    [InlineData("Sondaje,Desde,Hasta,Au|A,0,100,1", "Sondaje,Este,Norte,Cota|A,0,0,100", "Sondaje,Profundidad,Azimut,Inclinación|A,0,90,-60")]
    [InlineData("Furo,De,Até,Au|A,0,100,1", "Furo,Leste,Norte,Cota|A,0,0,100", "Furo,Prof (m),Azimute,Mergulho|A,0,90,60")]
    [InlineData("Sondage,De,À,Au|A,0,100,1", "Sondage,Est,Nord,Élévation|A,0,0,100", "Sondage,Profondeur,Azimut,Pendage|A,0,90,-60")]
    [InlineData("Hole,Depth_From_m,Depth_To_m,Au|A,0,100,1", "Hole,UTM_East,UTM_North,RL_m|A,0,0,100", "Hole,DepthM,Azimuth_deg,Dip_deg|A,0,90,-60")]
    [InlineData("Hole,From,To,Au|A,0,40.000004,1|A,40,100,1|A,40,100,1", Collar + "|A,0.00001,0,100", East + "|A,0,90.00001,-60")]
    [InlineData(Assay, "Hole,X,Y,Z,Azimuth,Dip|A,0,0,100,90,-60|B,5,5,100,0,-70", "Hole,Depth,Azimuth,Dip|B,0,0,70")]
    [InlineData(Assay, Collar, East + "|A,30,,-60")]
    public void A_hole_that_dips_60_degrees_east_is_25_east(string assay, string collar, string survey) =>
        Assert.Equal(25, Composite(assay, collar, survey).Numbers("X").Single(), 1e-4);

    [Fact]
    public void Angles_from_the_vertical_are_asked_about_and_then_taken()
    {
        const string Survey = "Hole,MD,Inc,Azi|A,0,30,90|A,100,30,90";
        AssertRefused("AmbiguousDip", "FromVertical", () => Composite(Assay, Collar, Survey));
        Assert.Equal(25, Composite(Assay, Collar, Survey, DipConvention.FromVertical).Numbers("X").Single(), 1e-9);
    }

    // An arc of 30 degrees over 100 m, from a dip of 60: the drop over its first half is r (cos 45 - cos 60).
    [Fact]
    public void A_hole_starts_in_its_collars_direction_whatever_the_signs() => Assert.Equal(
        100 - 600 / Math.PI * (Math.Sqrt(0.5) - 0.5),
        Composite(Assay, "Hole,X,Y,Z,Azimuth,Dip|A,0,0,100,90,-60", "Hole,Depth,Azimuth,Dip|A,100,90,30").Numbers("Z").Single(), 1e-9);

    [Fact]
    public void Surveys_without_a_collar_are_named()
    {
        Composite(Assay, Collar, East + "|A-1,50,0,-40");
        Assert.EndsWith("spelling of A-1.", Warnings.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Assay, "Hole,X,Y,Z|A,0,0,-9999|B,0,50,300", East, "InvalidDrillholes", "-9999")]
    [InlineData(Assay, "Hole,X,Y,Z|A,0,0,1|B,500100,7e6,3|C,500000,7e6,3", East, "InvalidDrillholes", "code for no data")]
    [InlineData(Assay, Collar, East + "|A,30,-99,-60", "InvalidDrillholes", "azimuth -99")]
    [InlineData(Assay, "Hole,Lon,Lat,Z|A,121,-30,1", East, "GeographicCoordinates", "Project them first")]
    [InlineData(Assay, "Hole,X,Y,Z|A,121.47012,-30.75034,380|B,121.47112,-30.75001,381", East, "GeographicCoordinates", "degrees")]
    [InlineData("Hole,From_ft,To_ft,Au|A,0,100,1", "Hole,East (m),North (m),Z|A,0,0,1", East, "MixedUnits", "feet")]
    [InlineData("Hole,From,To,Au|A,0,100,1|A,0,100,2", Collar, East, "InvalidDrillholes", "overlapping")]
    [InlineData(Assay, Collar, "Hole,Depth,Azimuth_UTM,Azimuth_Local,Dip|A,0,90,80,-60", "AmbiguousColumn", "-SurveyColumn")]
    public void What_would_misplace_a_hole_is_refused(string assay, string collar, string survey, string id, string words) =>
        AssertRefused(id, words, () => Composite(assay, collar, survey));

    [SharedFact]
    public void Public_holes_need_only_their_real_ambiguities_settled()
    {
        Table Shared(string name) => DataFile.Read(TestData.Shared($"data/{name}.csv"));
        Assert.InRange(Compositor.Composite(Shared("junipero/assay"), Shared("junipero/collar"), Shared("junipero/survey"), new(["CU"], 5)).RowCount, 1000, 5000);

        CompositeOptions options = new(["CU_pct", "AU_gpt", "DENSITY"], 5) { Format = new() { BelowDetection = BelowDetection.Half } };
        var assays = DataFile.Read(TestData.Shared("data/wolfpass/Wolfpass_WP_assay.csv"), new() { Numbers = options.Format });
        Assert.Equal(3382, Compositor.Composite(assays, Shared("wolfpass/Wolfpass_collar"), Shared("wolfpass/Wolfpass_survey"), options).RowCount);
    }

    private Table Composite(string assay, string collar, string survey, DipConvention convention = DipConvention.Auto)
    {
        Table Rows(string text) => DataFile.Read(Save("rows.csv", text.Replace('|', '\n')));
        return Compositor.Composite(Rows(assay), Rows(collar), Rows(survey), new(["Au"], 100) { DipConvention = convention }, Context);
    }
}
