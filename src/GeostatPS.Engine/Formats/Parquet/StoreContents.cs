using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Geometry;

namespace GeostatPS.Engine.Formats;

/// <summary>What a block store keeps in its Parquet footer. The member names are part of the file format.</summary>
/// <param name="Recipes">Each different recipe, once.</param>
/// <param name="Models">One entry for each block model, in the order of the row groups.</param>
internal sealed record StoreContents(int Version, int CellsPerGroup, CellLayout Grid, string[] Variables, Model[] Recipes, StoreContents.Entry[] Models)
{
    public const int CurrentVersion = 3;
    public const string Key = "GeostatPS.BlockModel", ChecksumKey = "GeostatPS.Crc32C";

    /// <summary>The columns Index and Cell come before the variables.</summary>
    public const int KeyColumns = 2;

    /// <summary>From version 3: for each variable its categories, or null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Categories?[]? Categories { get; init; }

    public static StoreContents Parse(string json, string? checksum)
    {
        using var document = JsonDocument.Parse(json);
        int version = document.RootElement.GetProperty("version").GetInt32();
        if (version > CurrentVersion)
        {
            throw GeostatException.Of("NewerFormat", $"It has format version {version}, and this release reads up to version {CurrentVersion}. Update GeostatPS.");
        }

        return checksum == Checksum(Encoding.UTF8.GetBytes(json)) ? document.Deserialize<StoreContents>(ModelJson.Options)! : throw Altered();
    }

    public static GeostatException Altered() => GeostatException.Of("DamagedFile",
        $"Its contents are not those that were saved: it is damaged, or another program has rewritten it. Copy or export it again.");

    public static string Checksum(ReadOnlySpan<double> values) => Checksum(MemoryMarshal.AsBytes(values));

    public Dictionary<string, string> ToMetadata()
    {
        string json = JsonSerializer.Serialize(this, ModelJson.Options);
        return new() { [Key] = json, [ChecksumKey] = Checksum(Encoding.UTF8.GetBytes(json)) };
    }

    /// <summary>CRC-32C, in hexadecimal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string Checksum(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        foreach (ulong bits in MemoryMarshal.Cast<byte, ulong>(bytes)) sum = BitOperations.Crc32C(sum, bits);
        foreach (byte last in bytes[(bytes.Length & ~7)..]) sum = BitOperations.Crc32C(sum, last);
        return (~sum).ToString("x8", CultureInfo.InvariantCulture);
    }

    /// <param name="Recipe">A position in the list of recipes; null for a model without one.</param>
    internal sealed record Entry(int Index, int? Recipe);
}
