namespace GeostatPS.Engine.Checks;

/// <summary>The expected value of each statistic of one property on the probes.</summary>
internal interface IExpectations
{
    /// <summary>In normal scores for a Gaussian method, and otherwise from the histogram's mean. So is the semivariance.</summary>
    double Mean { get; }

    double OriginalMean { get; }

    /// <summary>The mean in each cell of some pairs: the first of one, its second, and so on.</summary>
    double[] Means(ProbePairs cells);

    /// <summary>The share of cells whose normal score is at most this.</summary>
    double Cdf(double score);

    /// <summary>Half the mean squared difference over pairs.</summary>
    double Semivariance(ProbePairs lag);
}
