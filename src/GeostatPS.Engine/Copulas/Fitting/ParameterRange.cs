namespace GeostatPS.Engine.Copulas;

/// <summary>The values that a fit may give a parameter, and the scale on which it is searched.</summary>
internal sealed record ParameterRange(double Low, double High, Func<double, double> ToScale, Func<double, double> FromScale)
{
    public static ParameterRange Correlation { get; } = new(-0.9999, 0.9999, Math.Atanh, Math.Tanh);

    public static ParameterRange Freedom { get; } = new(2, 100, Math.Log, Math.Exp);

    public static ParameterRange Shock { get; } = new(0, 1, value => value, value => value);

    /// <summary>From independence to a tau of 0.99. A Frank parameter keeps the sign of <paramref name="direction"/>.</summary>
    public static ParameterRange Archimedean(CopulaFamily family, double direction) => family switch
    {
        CopulaFamily.Clayton => new(1e-6, 200, Math.Asinh, Math.Sinh),
        CopulaFamily.Gumbel => new(1, 100, Math.Log, Math.Exp),
        _ => direction < 0 ? new(-400, -1e-6, Math.Asinh, Math.Sinh) : new(1e-6, 400, Math.Asinh, Math.Sinh),
    };

    public double At(double scaled) => scaled <= ToScale(Low) ? Low : scaled >= ToScale(High) ? High : Math.Clamp(FromScale(scaled), Low, High);

    public double Maximize(Func<double, double> f, double start, double tolerance = 1e-6) =>
        At(Maximizer.OnInterval(scaled => f(At(scaled)), ToScale(Low), ToScale(High), ToScale(Math.Clamp(start, Low, High)), tolerance));

    public bool IsBound(double value) => Math.Min(value - Low, High - value) < 1e-7;
}
