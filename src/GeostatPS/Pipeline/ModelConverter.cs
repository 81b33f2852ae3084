using GeostatPS.Engine.Core;

namespace GeostatPS.Pipeline;

/// <summary>Carries models through jobs, remoting and Export-Clixml as their JSON. The module's type file registers it.</summary>
public sealed class ModelConverter : PSTypeConverter
{
    private const string JsonProperty = "GeostatJson";

    /// <summary>The one property that is serialized.</summary>
    public static string GetJson(PSObject model) => ((Model)model.BaseObject).ToJson();

    /// <inheritdoc/>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => sourceValue.Properties[JsonProperty] is not null;

    /// <inheritdoc/>
    public override object? ConvertFrom(PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Revive(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertFrom(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    /// <inheritdoc/>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertTo(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    internal static Model? Revive(PSObject serialized) => serialized.Properties[JsonProperty]?.Value is string json ? Model.FromJson(json) : null;
}
