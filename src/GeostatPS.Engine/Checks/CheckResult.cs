using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Checks;

/// <summary>One check of one property. A check with several parts reports the part that comes nearest to failing.</summary>
/// <param name="Allowed">How far the observed figure may be from the expected one.</param>
/// <param name="Advice">What failed and what to change; empty when the check passed.</param>
[TableView("Property", "Check", "Passed", "Expected:G4", "Observed:G4", "Allowed:G2", "Advice")]
public sealed record CheckResult(string Property, string Check, bool Passed, double Expected, double Observed, double Allowed, string Advice)
{
    /// <summary>Such a result is no verdict, and its advice is the reason. The checker lists those apart.</summary>
    internal bool IsUntested { get; private init; }

    internal static CheckResult Untested(string property, string check, string reason) => new(property, check, false, 0, 0, 0, reason) { IsUntested = true };
}
