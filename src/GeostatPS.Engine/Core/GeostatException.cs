using System.Globalization;

namespace GeostatPS.Engine.Core;

/// <summary>Input that the engine cannot work with. The message gives the cause and the remedy.</summary>
public sealed class GeostatException(string id, string message, Exception? inner = null) : Exception(message, inner)
{
    /// <summary>A stable name for the kind of error; cmdlets use it as the error id.</summary>
    public string Id { get; } = id;

    /// <summary>Builds an error whose numbers read the same under every culture.</summary>
    internal static GeostatException Of(string id, FormattableString message) =>
        new(id, message.ToString(CultureInfo.InvariantCulture));
}
