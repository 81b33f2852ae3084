using System.Runtime.CompilerServices;
using GeostatPS.Engine.Core;
using GeostatPS.Engine.Geometry;
using GeostatPS.Engine.Numerics;

namespace GeostatPS.Engine.Kriging;

/// <summary>
/// The factored system of one set of samples, from which any number of targets are estimated, on any thread.
/// </summary>
/// <remarks>
/// With C = L L', everything is kept whitened: a = L⁻¹ z for the values, and G = L⁻¹ F for the terms of the mean. For a target with
/// u = L⁻¹ c and terms f, let r = f - G'u. The estimate is u'a + r' (G'G)⁻¹ G'a, and the variance c₀ - u'u + r' (G'G)⁻¹ r.
/// </remarks>
internal sealed class Neighborhood
{
    private const int MostTerms = 4;

    /// <summary>Below this share of its own, a slope is one that the samples cannot tell from the other terms.</summary>
    private const double FlatDrift = 1e-9;

    /// <summary>A slope is fitted for targets up to so many of the neighbours' standard deviations along it: fewer if they are thin that way.</summary>
    private const double FarthestTarget = 12, FarthestAcross = 3, Thin = 0.15;

    private readonly KrigingProblem problem;
    private readonly KrigingSystem system;
    private readonly CholeskyFactor normal = new(MostTerms);
    private readonly int[] members;
    private readonly double[] values, lifts, fitted = new double[MostTerms];
    private readonly double[][] terms;
    private readonly bool bounded;
    private double floor;

    /// <summary>The slopes of the mean run along these, so the worst fixed are the last. Null without slopes.</summary>
    private PrincipalAxes? axes;

    public Neighborhood(KrigingProblem problem)
    {
        int capacity = problem.Neighbors;
        (this.problem, system, bounded) = (problem, new(capacity), problem.Variogram.IsBounded);
        (members, values, lifts) = (new int[capacity], new double[capacity], new double[capacity]);
        terms = [.. Enumerable.Range(0, problem.Options.Type == KrigingType.Simple ? 0 : 1 + problem.SlopeCount).Select(_ => new double[capacity])];
    }

    public int Count => system.Matrix.Count;

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    private Point Anchor => problem.Locations[members[0]];

    /// <param name="context">Given for a large system, to use its threads and to be stopped.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(ReadOnlySpan<int> neighbors, SupportCovariance covariance, RunContext? context = null)
    {
        neighbors.CopyTo(members);
        int count = neighbors.Length;
        if (problem.SlopeCount > 0) axes = PrincipalAxes.OfAll([.. members.Take(count).Select(member => problem.Locations[member])]);
        if (!bounded) SetLifts(neighbors, covariance);
        for (int i = 0; i < count; i++)
        {
            context?.ThrowIfStopped();
            Covariances(problem.Data.Supports[members[i]], lifts[i], covariance, system.Matrix.Row(i));
            values[i] = problem.Values[members[i]] - problem.Mean;
            for (int term = 0; term < terms.Length; term++) terms[term][i] = Term(term, problem.Locations[members[i]]);
        }

        system.Matrix.Factor(count, KrigingSystem.Rounding, context);
        system.Matrix.Forward(values);
        for (int term = 0; term < terms.Length; term++)
        {
            system.Matrix.Forward(terms[term]);
            for (int other = 0; other <= term; other++) normal.Row(term)[other] = CholeskyFactor.Dot(terms[term], terms[other], count);
            fitted[term] = CholeskyFactor.Dot(terms[term], values, count);
        }

        normal.Factor(terms.Length, FlatDrift);
        normal.Forward(fitted);
    }

    /// <summary>Whether a slope of the mean must be left out for a target, as when the samples lie along one hole.</summary>
    public bool LacksDrift(Point target) => TermsFor(target) < terms.Length;

    /// <param name="scratch">Room for one number a neighbour.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Estimate, double Variance) Estimate(in Support target, SupportCovariance covariance, Span<double> scratch)
    {
        double lift = bounded ? 0 : Lift(target, covariance);
        Covariances(target, lift, covariance, scratch[..Count]);
        Span<double> wanted = stackalloc double[MostTerms];
        for (int term = 0; term < terms.Length; term++) wanted[term] = Term(term, target.Centre);
        var (estimate, explained) = Project(scratch, wanted, TermsFor(target.Centre));
        return (problem.Mean + estimate, Math.Max(0, covariance.Between(target, target) + 2 * lift - explained));
    }

    /// <summary>A member estimated from all the others, without a new factor (Dubrule, 1983). NaN if it alone fixes the mean.</summary>
    public (double Estimate, double Variance) LeaveOut(int member, SupportCovariance covariance, Span<double> scratch)
    {
        int sample = members[member];
        if (system.Matrix.IsDropped(member)) return Estimate(problem.Data.Supports[sample], covariance, scratch);
        scratch.Clear();
        scratch[member] = 1;
        var (weighted, precision) = Project(scratch, stackalloc double[MostTerms], terms.Length);
        return precision > FlatDrift * CholeskyFactor.Dot(scratch, scratch, Count) ? (problem.Values[sample] - weighted / precision, 1 / precision) : (double.NaN, double.NaN);
    }

    /// <summary>Applies the inverse of the whole kriging matrix to a right-hand side: its product with the values, and with itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double WithValues, double WithItself) Project(Span<double> right, Span<double> wanted, int termCount)
    {
        system.Matrix.Forward(right);
        for (int term = 0; term < terms.Length; term++) wanted[term] -= CholeskyFactor.Dot(terms[term], right, Count);
        normal.Forward(wanted);
        return (CholeskyFactor.Dot(right, values, Count) + CholeskyFactor.Dot(wanted, fitted, termCount),
            CholeskyFactor.Dot(right, right, Count) - CholeskyFactor.Dot(wanted, wanted, termCount));
    }

    /// <summary>Along an axis with no spread, there is only rounding.</summary>
    private double Term(int term, Point location) => term == 0 ? 1
        : axes!.Spreads[term - 1] > 1e-6 * axes.Spreads[0] ? (location - axes.Centre).Dot(axes.Axes[term - 1])
        : 0;

    /// <summary>How many of the first terms the neighbours can fix for a target. A nearly straight hole would carry its noise far to the side.</summary>
    private int TermsFor(Point target)
    {
        for (int term = 1; term < terms.Length; term++)
        {
            double spread = axes!.Spreads[term - 1];
            double farthest = spread < Thin * axes.Spreads[0] ? FarthestAcross : FarthestTarget;
            if (normal.IsDropped(term) || Math.Abs(Term(term, target)) > farthest * spread) return term;
        }

        return terms.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Covariances(in Support from, double lift, SupportCovariance covariance, Span<double> row)
    {
        if (problem.AllPoints && from.IsPoint) KrigingSystem.Covariances(problem.Variogram, problem.Locations, members.AsSpan(0, row.Length), from.Centre, row);
        else for (int i = 0; i < row.Length; i++) row[i] = covariance.Between(from, problem.Data.Supports[members[i]]);
        for (int i = 0; i < row.Length && !bounded; i++) row[i] += lift + lifts[i];
    }

    /// <summary>
    /// A variogram without a sill has no covariance, but γ(a - o) + γ(b - o) - γ(a - b) + k is one for any point o and k > 0,
    /// and weights that sum to one cancel the added terms.
    /// </summary>
    private void SetLifts(ReadOnlySpan<int> neighbors, SupportCovariance covariance)
    {
        double most = 0;
        foreach (int sample in neighbors) most = Math.Max(most, problem.Variogram.Gamma(problem.Locations[sample] - Anchor));
        floor = (problem.Variogram.Sill + (most > 0 ? most : problem.Variogram.Sill)) / 2;
        for (int i = 0; i < neighbors.Length; i++) lifts[i] = Lift(problem.Data.Supports[neighbors[i]], covariance);
    }

    private double Lift(in Support support, SupportCovariance covariance) => floor - covariance.Between(support, new(Anchor));
}
