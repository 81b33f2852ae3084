# The Walker Lake samples as a resource model. Run it with Invoke-ResourceModel, or ./build.sh demo.
@{
    Title          = 'Walker Lake'
    Data           = 'data/walker.csv'
    Property       = 'V'
    Unit           = 'ppm'
    BlockSize      = 5, 5
    Grid           = @{ Count = 52, 60; Origin = 3, 3 }
    Count          = 100
    Cutoff         = 300, 500, 700
    Density        = 2.7
    Classification = @{ PanelFactor = 4, 4 }
}
