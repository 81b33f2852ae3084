# Version 1 of the model file. Every release must read it as it stands.
@{
    Version      = 1
    Title        = 'Version 1'
    Data         = 'samples.csv'
    MissingValue = -9
    Property     = 'Cu'
    Unit         = '%'
    Coordinate   = 'E', 'N'
    Cap          = @{ Cu = 2.5 }
    Grid         = @{ Count = 4, 4; Size = 2.5; Origin = 1.25, 1.25 }
    Variogram    = '0.1 Nug + 0.9 Sph(6)'
    Count        = 3
    Seed         = 7
    BlockFactor  = 2, 2
    Cutoff       = 0, 1.5
    Density      = 2
    Tolerance    = 1
    Slurm        = @{ Partition = 'short'; Cpus = 2 }
}
