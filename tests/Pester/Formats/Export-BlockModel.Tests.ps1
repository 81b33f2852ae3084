BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $grid = New-GridDefinition -Count 13, 15 -Size 20, 20
    $realizations = Import-GeostatData -Example Walker | Add-DeclusterWeight V | Invoke-SgSim V -Weight Weight -Grid $grid -Variogram '0.2 Nug + 0.8 Sph(45)' -Count 3
}

Describe 'Export-BlockModel and Import-BlockModel' {
    It 'keep the values and the tonnage through .<_>' -ForEach 'parquet', 'out', 'csv' {
        $path = "TestDrive:/walker.$_"
        Use-Culture de-DE { $realizations | Export-BlockModel $path }
        (Import-BlockModel $path -Index 2).Values -join ' ' | Should -BeExactly ($realizations[1].Values -join ' ')
        (Import-BlockModel $path | Get-GradeTonnage -Cutoff 300).Metal | Should -Be ($realizations | Get-GradeTonnage -Cutoff 300).Metal
    }

    It 'keep how the realizations were made in Parquet, and pass them on' {
        ($realizations | Export-BlockModel TestDrive:/made.parquet -PassThru).Index | Should -Be 1, 2, 3
        (Import-BlockModel TestDrive:/made.parquet)[2].Recipe.ToJson() | Should -BeExactly $realizations[2].Recipe.ToJson()
        { Import-BlockModel TestDrive:/made.parquet -Index 4 } | Should -Throw -ErrorId 'UnknownIndex,*'
        { Import-BlockModel TestDrive:/made.parquet -Grid $grid } | Should -Throw -ErrorId 'ConflictingParameters,*'
    }

    It 'leave the old file, and no other, when the pipeline fails or is stopped' {
        $folder = New-Item -ItemType Directory TestDrive:/stopped
        Set-Content "$folder/a.parquet" 'old'
        { & { $realizations[0]; throw 'power cut' } | Export-BlockModel "$folder/a.parquet" } | Should -Throw 'power cut'
        $null = $realizations | Export-BlockModel "$folder/a.parquet" -PassThru | Select-Object -First 1
        $realizations | Export-BlockModel "$folder/b.parquet" -WhatIf
        Get-ChildItem $folder -Force | Get-Content | Should -Be 'old'
    }
}
