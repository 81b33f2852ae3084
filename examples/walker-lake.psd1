# The Walker Lake samples as a resource model. Run it with Invoke-ResourceModel, or ./build.sh demo.
@{
    Title          = 'Walker Lake'
    Data           = 'data/walker.csv'
    Property       = 'V'
    Unit           = 'ppm'
    Grid           = @{ Count = 260, 300; Size = 1, 1; Origin = 1, 1 }
    VariogramFit   = @{ Azimuth = 160, 70 }
    Count          = 100
    BlockFactor    = 5, 5
    Cutoff         = 300, 500, 700
    Density        = 2.7
    Classification = @{ PanelFactor = 4, 4 }
}
