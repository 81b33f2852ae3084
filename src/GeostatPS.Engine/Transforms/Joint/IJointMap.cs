using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Transforms;

/// <summary>Between the normal scores of several properties and as many independent scores. A row of NaN stays so.</summary>
internal interface IJointMap
{
    /// <summary>See <see cref="MapStages"/>.</summary>
    int[][] Stages { get; }

    double[][] ToIndependent(double[][] normalScores, RunContext context);

    double[][] ToNormalScores(double[][] independent, RunContext context);
}
