namespace GeostatPS.Engine.Core;

/// <summary>Argument checks. <c>name</c> is what the user typed, such as <c>-Size</c>.</summary>
internal static class Require
{
    public static double Finite(double value, string name) =>
        double.IsFinite(value) ? value : throw Invalid($"{name} must be a finite number, not {value}.");

    public static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value) ? value : throw Invalid($"{name} must be a finite number above zero, not {value}.");

    public static double NotNegative(double value, string name) =>
        value >= 0 && double.IsFinite(value) ? value : throw Invalid($"{name} must be zero or more, not {value}.");

    public static double Between(double value, double low, double high, string name) =>
        value >= low && value <= high ? value : throw Invalid($"{name} must be from {low} to {high}, not {value}.");

    public static int AtLeast(int value, int least, string name) =>
        value >= least ? value : throw Invalid($"{name} must be at least {least}, not {value}.");

    /// <summary>Refuses work up front when it would not fit in the memory that this process may use.</summary>
    public static void Memory(double bytes, FormattableString work, string remedy)
    {
        const double Gigabyte = 1 << 30;
        if (bytes > AvailableMemory)
        {
            throw GeostatException.Of("TooLarge",
                $"{work} needs about {bytes / Gigabyte:N1} GB of memory, and {AvailableMemory / Gigabyte:N1} GB is available. {remedy}");
        }
    }

    public static double AvailableMemory => 0.85 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static GeostatException Invalid(FormattableString message) => GeostatException.Of("InvalidArgument", message);
}
