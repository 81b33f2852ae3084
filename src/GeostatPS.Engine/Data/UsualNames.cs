using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GeostatPS.Engine.Data;

/// <summary>The names by which a column's role is known, in English, Spanish, Portuguese and French. All are stems.</summary>
internal static partial class UsualNames
{
    public static string[] Hole { get; } = Words(
        "hole holeid holename holeno holenumber bhid dhid drillhole drillholeid borehole boreholeid well wellid "
        + "sondaje idsondaje sondeo taladro barreno pozo furo idfuro furoid sondagem sondage idsondage forage trou");

    public static string[] Sample { get; } = Words("sampleid sampleno samplenumber muestra amostra echantillon");

    public static string[] From { get; } = Words("from depthfrom fromdepth mfrom fromm fromft sampfrom start top desde de debut inicio");

    public static string[] To { get; } = Words("to depthto todepth mto tom toft sampto end bottom hasta ate fin fim a");

    public static string[] Depth { get; } = Words(
        "depth at distance md measureddepth surveydepth from profundidad profundidade profondeur prof distancia desde");

    public static string[] Azimuth { get; } = Words("azimuth az azi azm azim bearing brg azimut azimute acimut");

    /// <summary>Always from the horizontal.</summary>
    public static string[] Dip { get; } = Words("dip buzamiento manteo mergulho pendage plongee");

    /// <summary>From the horizontal in mines, and from the vertical in oil wells.</summary>
    public static string[] Inclination { get; } = Words("inclination incl inc inclinacion inclinacao inclinaison");

    public static string[] HoleLength { get; } = Words(
        "maxdepth totaldepth finaldepth enddepth holedepth holelength depth length eoh td "
        + "profundidad profundidade profondeur largo comprimento longueur");

    private static string[] Metres { get; } = Words("m metres meters metre meter metros mts");

    private static string[] Feet { get; } = Words("ft feet pies pieds");

    /// <summary>Words beside a name that leave its role as it is.</summary>
    private static string[] Asides { get; } = [.. Metres, .. Feet, .. Words("deg degrees grados graus degres collar collet coord coordenada")];

    /// <summary>The columns with the first of the names; those that have it exactly come before those that add a unit or a grid.</summary>
    public static string? Find(IReadOnlyList<string> names, IEnumerable<string> usual, Func<string[], string>? settle = null)
    {
        string? exact = usual.SelectMany(stem => names.Where(name => Stem(name) == stem)).FirstOrDefault();
        if (exact is not null) return exact;

        var byCore = names.ToLookup(Core);
        string[] loose = [.. usual.Select(stem => byCore[stem]).FirstOrDefault(found => found.Any()) ?? []];
        return loose.Length > 1 && settle is not null ? settle(loose) : loose.FirstOrDefault();
    }

    public static bool Is(string name, IEnumerable<string> usual) => usual.Contains(Stem(name)) || usual.Contains(Core(name));

    /// <summary>Whether a column says where a sample is, so that a negative number in it is nothing odd.</summary>
    public static bool IsGeometry(string name) =>
        CoordinateNames.IsOne(name) || Is(name, [.. Depth, .. Azimuth, .. Dip, .. Inclination, .. From, .. To]);

    /// <summary>"Easting (m)" and "Elevación" become "easting" and "elevacion".</summary>
    public static string Stem(string name) => Letters(name.Split('(', '[')[0]);

    /// <summary>The name in small letters and digits, without accents.</summary>
    public static string Letters(string name) => string.Concat(Plain(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The stem without units and grids: "MGA94_51_Easting" and "DepthM" become "easting" and "depth".</summary>
    public static string Core(string name) =>
        string.Concat(Parts(name.Split('(', '[')[0]).Where(part => !Asides.Contains(part) && !IsGrid(name, part)));

    /// <summary>The part of a name that says which grid it is on; empty if none does.</summary>
    public static string GridOf(string name) => string.Concat(Parts(name).Where(part => IsGrid(name, part)));

    /// <summary>Metres or feet; null when the name does not say.</summary>
    public static string? UnitOf(string name) => Parts(name).Any(Feet.Contains) ? "feet" : Parts(name).Any(Metres.Contains) ? "metres" : null;

    public static string[] Words(string list) => list.Split(' ');

    private static IEnumerable<string> Parts(string name) => Part().Matches(Plain(name)).Select(part => part.Value.ToLowerInvariant());

    /// <summary>A number is a zone only beside the name of a grid; X_2 is another column than X.</summary>
    private static bool IsGrid(string name, string part) =>
        Grid().IsMatch(part) || (Zone().IsMatch(part) && Parts(name).Any(other => Grid().IsMatch(other)));

    private static string Plain(string name) => Ascii.IsValid(name) ? name : string.Concat(
        string.Concat(name.Where(letter => !char.IsSurrogate(letter) && letter != '\uFFFE')).Normalize(NormalizationForm.FormD)
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));

    [GeneratedRegex(@"[0-9]+[A-Z](?![A-Za-z])|[A-Z]+(?![a-z])[0-9]*|[A-Z]?[a-z]+[0-9]*|[0-9]+|\p{L}+")]
    private static partial Regex Part();

    [GeneratedRegex("^(utm|mga|gda|amg|agd|wgs|nad|sad|psad|sirgas|etrs|rgf|nztm|osgb|epsg|lambert|ahd|local|mine|grid|nat|orig|true)[0-9]*$")]
    private static partial Regex Grid();

    [GeneratedRegex("^(zone|(zone|z)?[0-9]+[a-z]?)$")]
    private static partial Regex Zone();
}
