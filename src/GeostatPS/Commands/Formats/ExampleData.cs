namespace GeostatPS.Commands.Formats;

/// <summary>The data sets that come with the module.</summary>
public enum ExampleData
{
    /// <summary>470 clustered samples of V and U.</summary>
    Walker,

    /// <summary>The true field that the Walker Lake samples are from, 260 x 300 cells.</summary>
    WalkerTruth,

    /// <summary>259 topsoil samples of seven metals.</summary>
    Jura,

    /// <summary>100 more samples of the Jura survey.</summary>
    JuraValidation,
}
