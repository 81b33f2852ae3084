using System.Buffers.Binary;
using System.Text;

namespace GeostatPS.Engine.Tests;

/// <summary>One tetrahedron in each format, written as the formats' descriptions have it. It spans 6 m east, 4 north and 3 up.</summary>
internal static class WireframeSamples
{
    private static readonly int[][] Corners = [[500, 7000, 10], [506, 7000, 10], [500, 7004, 10], [500, 7000, 13]];
    private static readonly int[][] Faces = [[1, 3, 2], [1, 2, 4], [1, 4, 3], [2, 3, 4]];

    public static string Obj => "# made\n" + Each(Corners, at => $"v {at[0]} {at[1]} {at[2]}\n") + Each(Faces, at => $"f {at[0]}/1 {at[1]}//2 {at[2] - 5}\n");

    public static string Stl => "solid made\n"
        + Each(Faces, face => "facet normal 0 0 0\nouter loop\n" + Each(Of(face), at => $"vertex {at[0]} {at[1]} {at[2]}\n") + "endloop\nendfacet\n")
        + "endsolid made\n";

    public static string Polyface => Dxf("0\nPOLYLINE\n8\n0\n70\n64\n"
        + Each(Corners, at => $"0\nVERTEX\n{Place(at, 0)}70\n192\n")
        + Each(Faces, at => $"0\nVERTEX\n10\n0\n20\n0\n70\n128\n71\n{at[0]}\n72\n{-at[1]}\n73\n{at[2]}\n") + "0\nSEQEND\n");

    /// <summary>A break after the second point moves the numbers of the others.</summary>
    public static string SurpacStrings => "made,1-Jan-24,,\n0, 0, 0, 0, 0, 0, 0\n"
        + Each(Corners[..2], at => $"1, {at[1]}, {at[0]}, {at[2]},\n") + "0, 0, 0, 0,\n"
        + Each(Corners[2..], at => $"2, {at[1]}, {at[0]}, {at[2]},\n") + "0, 0, 0, 0, END\n";

    public static string SurpacModel => "lode.str,\n0, 0, 0, 0, END\nOBJECT, 1,\nTRISOLATION, 1, neighbours=no\n"
        + Each(Faces, face => $"1, {string.Join(", ", face.Select(corner => corner > 2 ? corner + 1 : corner))}, 0, 0, 0,\n") + "END\n";

    public static byte[] BinaryStl =>
    [
        .. Encoding.ASCII.GetBytes("solid, though binary".PadRight(80)), .. BitConverter.GetBytes(Faces.Length),
        .. Faces.SelectMany<int[], byte>(face => [.. new byte[12], .. Of(face).SelectMany(at => at).SelectMany(x => BitConverter.GetBytes((float)x)), 0, 0]),
    ];

    public static byte[] BinarySurpacStrings =>
    [
        .. "made,1-Jan-24,,\r\n0, 0, 0, 0, 0, 0, 0\r\n"u8, .. new byte[5],
        .. Corners.SelectMany<int[], byte>(at => [.. Whole(1), .. Real(at[1]), .. Real(at[0]), .. Real(at[2]), 0]), .. BinaryEnd,
    ];

    public static byte[] BinarySurpacModel =>
    [
        .. "lode.str,\r\n"u8, .. new byte[5], .. BinaryEnd, .. Whole(1), .. Whole(1), 0, .. Whole(2), .. Whole(1), 0,
        .. Faces.SelectMany<int[], byte>(face => [.. Whole(3), .. Whole(1), .. face.SelectMany(Whole), .. new byte[13]]), .. Whole(-1),
    ];

    private static byte[] BinaryEnd => [.. new byte[28], .. "END\0"u8];

    public static string Dxf(string entities) => $"0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n";

    public static string DxfFaces(string layer) =>
        Each(Faces, face => $"0\n3DFACE\n8\n{layer}\n" + string.Concat(Of([.. face, face[2]]).Select(Place)));

    private static string Place(int[] at, int corner) => $"1{corner}\n{at[0]}\n2{corner}\n{at[1]}\n3{corner}\n{at[2]}\n";

    private static int[][] Of(int[] face) => Array.ConvertAll(face, corner => Corners[corner - 1]);

    private static string Each(int[][] items, Func<int[], string> text) => string.Concat(items.Select(text));

    private static byte[] Whole(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    private static byte[] Real(double value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(value)));
}
