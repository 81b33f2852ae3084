namespace GeostatPS.Engine.Formats;

/// <summary>The Parquet library has only asynchronous methods, and the engine has none.</summary>
internal static class Waiting
{
    public static void Done(this Task task) => task.GetAwaiter().GetResult();

    public static T Done<T>(this Task<T> task) => task.GetAwaiter().GetResult();

    public static void Done(this ValueTask task) => task.AsTask().Done();
}
