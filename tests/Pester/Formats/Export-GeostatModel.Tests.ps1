BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'Export-GeostatModel and Import-GeostatModel' {
    BeforeAll { $model = New-VariogramModel '0.2 Nug + 0.8 Sph(40)' }

    It 'saves relative to $PWD, and the path serves as the model' {
        Push-Location TestDrive:
        try {
            $model | Export-GeostatModel 'model [1].json'
            "$(Import-GeostatModel -LiteralPath 'model [1].json')" | Should -Be "$model"
            "$((Invoke-SgSim -Grid (New-GridDefinition 3) -Variogram 'model [1].json').Recipe.Variogram)" | Should -Be "$model"
        }
        finally { Pop-Location }
    }

    It 'writes nothing with -WhatIf' {
        $model | Export-GeostatModel TestDrive:/none.json -WhatIf
        'TestDrive:/none.json' | Should -Not -Exist
    }

    It 'refuses <Kind>' -ForEach @(
        @{ Kind = 'a newer version'; Edit = { $_ -replace '"version":1', '"version":99' }; Id = 'NewerFormat' }
        @{ Kind = 'a file cut short'; Edit = { $_.Substring(0, 50) }; Id = 'InvalidModelFile' }
        @{ Kind = 'other JSON'; Edit = { '[1]' }; Id = 'InvalidModelFile' }
        @{ Kind = 'an invalid model'; Edit = { $_ -replace '\(40', '(-40' }; Id = 'InvalidVariogram' }
    ) {
        $model.ToJson() | ForEach-Object $Edit | Set-Content TestDrive:/bad.json
        { Import-GeostatModel TestDrive:/bad.json } | Should -Throw '*bad.json*' -ErrorId "$Id,*"
    }
}
