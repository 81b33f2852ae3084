BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $collars = 'BHID,Easting,Northing,RL', '007,1000,2000,350' | ConvertFrom-Csv
    $assays = 'BHID,From,To,Cu', '007,0,1,1', '007,1,4,3', '007,4,6,-9' | ConvertFrom-Csv
}

Describe 'ConvertTo-Composite' {
    It 'takes rows or a path, and states the sign of dip that it chose' {
        Set-Content TestDrive:/survey.csv 'BHID;Depth;Azimuth;Dip', '007;0;0;30'
        $said, $rows = ($assays | ConvertTo-Composite Cu -Collar $collars -Survey TestDrive:/survey.csv -Length 2 -MissingValue -9 -Verbose 4>&1).Where({ $_ -is [Management.Automation.VerboseRecord] }, 'Split')
        "$said" | Should -BeLike '*Positive dips*down*'
        $rows[0].psobject.Properties.Name | Should -Be 'Hole', 'From', 'To', 'X', 'Y', 'Z', 'Cu', 'Cu_Length'
        $rows.Cu | Should -Be 2, 3
        $rows[0].Hole | Should -BeExactly '007'
        Assert-Near $rows[1].Z 348.5 1e-9
    }

    It 'takes the direction from the collars when there are no surveys, and -9 there is a dip' {
        $tilted = $collars | Select-Object *, @{ Name = 'Azimuth'; Expression = { 0 } }, @{ Name = 'Dip'; Expression = { -9 } }
        Assert-Near ($assays | ConvertTo-Composite Cu -Collar $tilted -Length 2 -MissingValue -9)[0].Z (350 - [Math]::Sin([Math]::PI / 20)) 1e-9
    }

    It 'refuses a length of zero' {
        { $assays | ConvertTo-Composite Cu -Collar $collars -Length 0 } | Should -Throw '*-Length*' -ErrorId 'InvalidArgument,*'
    }
}
