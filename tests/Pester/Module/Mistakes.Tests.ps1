BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
    $grid = New-GridDefinition 13, 15 -Size 20
    $realizations = $samples | Invoke-SgSim V -Weight Weight -Grid $grid -Variogram '0.2 Nug + 0.8 Sph(50)' -Count 10
}

Describe 'The wrong thing in the pipeline' {
    It 'stops <_> at the first row, with one error' -ForEach 'Get-GradeTonnage', 'Get-RealizationSummary', 'Measure-Realization', 'Test-Realization', 'Expand-BlockModel' {
        { $samples | & $_ } | Should -Throw -ErrorId 'BlockModelsExpected,*' -ExpectedMessage '*Invoke-SgSim*'
    }

    It 'gives no resource from the realizations that came before a stray object' {
        { $realizations + 'more.parquet' | Get-GradeTonnage } | Should -Throw '*Import-BlockModel*'
    }

    It 'names a block model that was serialized' {
        $remains = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($realizations[0]))
        { $remains | Measure-Realization } | Should -Throw '*Export-BlockModel*'
    }

    It 'does not read a file, a grid, a model or formatted text as rows' {
        { Get-Item "$Examples/walker.csv" | Measure-Sample V } | Should -Throw '*Import-GeostatData*'
        { $grid | Invoke-SgSim V } | Should -Throw '*got a grid*'
        { New-VariogramModel '1 Sph(5)' | Invoke-Kriging V -Grid $grid } | Should -Throw '*got a model*'
        { $samples | Format-Table | Export-GeostatData "$TestDrive/samples.csv" } | Should -Throw '*Format cmdlet*'
    }

    It 'still takes block models as an argument' {
        Measure-Realization -InputObject $realizations | Should -HaveCount 10
    }
}

Describe 'The wrong thing for a model' {
    It 'sends lags to the fit, and numbers to a grid definition' {
        { $samples | Invoke-SgSim V -Grid $grid -Variogram ($samples | Get-Variogram V) } | Should -Throw '*New-VariogramFit*'
        { $samples | Invoke-SgSim V -Grid 5, 5 } | Should -Throw '*New-GridDefinition*'
    }
}

Describe 'Rows from Import-Csv' {
    It 'lose their totals, with a warning' {
        $rows = 'X,Au', '1,1', '2,2', '3,6', 'Total,9', 'Average,3' | ConvertFrom-Csv
        ($rows | Measure-Sample Au -WarningVariable said -WarningAction SilentlyContinue).Count | Should -Be 3
        "$said" | Should -BeLike "*'Total'*"
    }

    It 'are refused when a ditto mark has swallowed one' {
        { "Au,Rock`n1,GR`n2,`"`n3,`"`n4,BA" | ConvertFrom-Csv | Measure-Sample Au } | Should -Throw '*Import-GeostatData*'
    }
}

Describe 'Advice' {
    It 'names only parameters that the cmdlet has, in any message of the engine' {
        $source = Get-ChildItem "$Root/src/GeostatPS.Engine" -Recurse -Filter *.cs | Where-Object FullName -NotMatch '[\\/]obj[\\/]' | Get-Content -Raw
        $messages = [regex]::Matches("$source", '\$"([^"\n]* -[A-Z][a-z][^"\n]*)"').ForEach{ $_.Groups[1].Value -replace '{.*?}', 'x' }
        $messages.Count | Should -BeGreaterThan 100
        $commands = Get-Command -Module GeostatPS
        $fit = [GeostatPS.Pipeline.GeostatCommand].Assembly.GetType('GeostatPS.Pipeline.CommandAdvice').GetMethod('Fit')
        foreach ($command in $commands) {
            $fitted = $(foreach ($message in $messages) { $fit.Invoke($null, @([string] $message, $command.ImplementingType)) }) -join "`n"
            $own = $fitted -creplace "(?<!\w)'[^'\n]*'(?!\w)" -creplace '\b[A-Z]\w+-[A-Z][a-z]\w+.*?(\. |\n|$)'
            $named = [regex]::Matches($own, '(?<=[ (])-([A-Z][a-z]\w*)').ForEach{ $_.Groups[1].Value } | Sort-Object -Unique
            $named.Where{ $_ -notin $command.Parameters.Keys } | Should -BeNullOrEmpty -Because $command.Name
        }
    }

    It 'sends the reader of a collar file to the cmdlet that has the option' {
        Set-Content "$TestDrive/collar.csv" '1,0,0,0'
        { 'Hole,From,To,Au', '1,0,1,1' | ConvertFrom-Csv | ConvertTo-Composite Au -Collar "$TestDrive/collar.csv" -Length 1 } | Should -Throw '*Import-GeostatData -Header*'
    }
}

Describe 'A grade-tonnage table' {
    It 'shows billions of tonnes, their metal and the property in 80 columns' {
        # 13 x 15 cells of 400 m2, at 100,000 t a square metre.
        $lines = Use-Culture en-US { $realizations | Get-GradeTonnage -Cutoff 0, 1e6 -Density 1e5 | Out-String -Width 80 -Stream } | Where-Object { $_ }
        $lines | Should -HaveCount 5
        $lines[0] | Should -BeLike '*Property: V*'
        $lines[1] | Should -Match 'Metal\W.*P10.*P90'
        $lines[3] | Should -Match '^ +0 +7\.8G +7\.8G +7\.8G .*T$'
    }

    It 'goes to a spreadsheet as it is' {
        $curve = $realizations | Get-GradeTonnage -Cutoff 300
        $curve | Export-GeostatData "$TestDrive/curve.xlsx"
        (Import-GeostatData "$TestDrive/curve.xlsx").TonnageP50 | Should -Be $curve.TonnageP50
    }

    It 'warns that one block model has no percentiles' {
        Get-Warning { $realizations[0] | Get-GradeTonnage } | Should -BeLike '*no uncertainty*'
        Get-Warning { $realizations | Get-GradeTonnage } | Should -BeNullOrEmpty
    }
}

Describe 'The verdict of Test-Realization' {
    It 'comes with its reason when it is false' {
        Get-Warning { Invoke-SgSim -Grid $grid -Variogram '1 Sph(50)' -Count 50 -VarianceFactor 2 -WarningAction Ignore | Test-Realization } |
            Should -BeLike '*fails the check Gaussian variance*-VarianceFactor*'
    }

    It 'says when there was no cell on a sample to compare' {
        $check = $samples | Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 13, 15 -Size 20 -Origin 9.5, 9.5) -Variogram '1 Sph(50)' |
            Test-Realization -Detailed -WarningAction SilentlyContinue -WarningVariable said
        $check.Check | Should -Not -Contain 'Data honoured'
        "$said" | Should -BeLike '*Data honoured*not tested. No sample is on a cell*'
    }
}
