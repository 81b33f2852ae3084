using GeostatPS.Engine.Core;
using GeostatPS.Engine.Transforms;

namespace GeostatPS.Engine.Simulation;

/// <summary>Samples made ready for a map in stages: which scores each needs, and one draw of every value that they lack.</summary>
internal sealed class JointSamples
{
    public JointSamples(CompletedSamples completed, bool[][] needed, int seed, RunContext context)
    {
        Needed = needed;
        Gaps = new(completed, needed, seed, context);
        NormalScores = Gaps.Rows.Length == 0 ? completed.Scores : Gaps.Draw(1, context.Quiet)[0];
    }

    /// <summary>From <see cref="MapStages.Needed"/>.</summary>
    public bool[][] Needed { get; }

    public GapDraws Gaps { get; }

    /// <summary>Of every property in every sample. The gaps are those of the first realization.</summary>
    public double[][] NormalScores { get; }
}
