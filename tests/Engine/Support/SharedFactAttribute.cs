namespace GeostatPS.Engine.Tests;

/// <summary>A test that reads the reference folder beside the checkout.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute()
    {
        if (!TestData.HasShared) Skip = "The reference data in ../shared is absent.";
    }
}
