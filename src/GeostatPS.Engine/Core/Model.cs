namespace GeostatPS.Engine.Core;

/// <summary>An immutable object that can be saved as versioned JSON: a grid, a variogram, a transform, a copula.</summary>
public abstract class Model
{
    private protected Model()
    {
    }

    /// <summary>The record that is stored. Its member names are part of the file format.</summary>
    internal abstract object State { get; }

    /// <summary>The earliest version of the format that can hold this model, so that earlier releases open what they can.</summary>
    internal virtual int FormatVersion => 1;

    public string ToJson() => ModelJson.Write(this);

    public static Model FromJson(string json) => ModelJson.Read(json);
}

/// <summary>
/// Names a kind of model in stored files. The class needs a constructor that takes <paramref name="state"/>, and
/// that checks it as it would check a user's arguments.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StoredModelAttribute(string kind, Type state) : Attribute
{
    public string Kind { get; } = kind;

    public Type State { get; } = state;
}
