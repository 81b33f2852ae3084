BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $files = Get-ChildItem "$Root/tests/Fixtures/models-v[13]/*.json"
    $models = $files | Import-GeostatModel
    $expected = $models.ForEach{ $_.ToJson() }
}

Describe 'Every kind of model' {
    It 'has a saved file of the format version that brought it' {
        $kinds = [GeostatPS.Engine.Core.Model].Assembly.GetTypes().Where{ $_.GetCustomAttributes($false).Where{ $_.GetType().Name -eq 'StoredModelAttribute' } }
        $kinds.Where{ $_ -notin $models.ForEach{ $_.GetType() } } | Should -BeNullOrEmpty
    }

    It 'opens whole from that file' {
        # Saving again gives back every stored value. A later version may add to them.
        foreach ($i in 0..($files.Count - 1)) {
            $stored = [regex]::Matches((Get-Content -Raw $files[$i]) -replace '"version":\d+', '[^{}\[\],:\s]+').Value
            [Linq.Enumerable]::Except([string[]] $stored, [string[]] [regex]::Matches($expected[$i], '[^{}\[\],:\s]+').Value) | Should -BeNullOrEmpty -Because $files[$i].Name
        }
    }

    It 'survives Export-Clixml' {
        $models | Export-Clixml TestDrive:/models.xml
        (Import-Clixml TestDrive:/models.xml).ForEach{ $_.ToJson() } | Should -Be $expected
    }

    It 'goes into a job as a parameter, and comes back alive' {
        $returned = Start-Job {
            Import-Module $using:Manifest
            foreach ($model in $using:models) {
                Export-GeostatModel -InputObject $model -Path "$using:TestDrive/job.json"
                Import-GeostatModel "$using:TestDrive/job.json"
            }
        } | Receive-Job -Wait -AutoRemoveJob
        $returned.ForEach{ $_.ToJson() } | Should -Be $expected
    }

    It 'is safe in ForEach-Object -Parallel' {
        $shared = @{ Grid = New-GridDefinition 30, 30; Variogram = New-VariogramModel '1 Sph(9)'; Transform = $models.Where{ $_.GetType().Name -eq 'NormalScoreTransform' }[0] }
        $apart = 1..4 | ForEach-Object -Parallel {
            Import-Module $using:Manifest
            $arguments = $using:shared
            Invoke-SgSim @arguments -FirstIndex $_
        } | Sort-Object Index
        $apart.ForEach{ "$($_.Values)" } | Should -Be (Invoke-SgSim @shared -Count 4).ForEach{ "$($_.Values)" }
    }
}
