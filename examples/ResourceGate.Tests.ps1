# A Pester gate for a resource model. Copy it, change the first block, and run it with Invoke-Pester -CI.
BeforeAll {
    if (-not (Get-Module GeostatPS)) { Import-Module GeostatPS }
    $samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
    $grid = New-GridDefinition -Count 130, 150 -Size 2, 2
    $realizations = $samples | Invoke-SgSim V -Weight Weight -Grid $grid -Variogram '0.14 Nug + 0.86 Sph(55, 26; 160)' -Count 100
}

Describe 'The resource model' {
    It 'reproduces its data, histogram and variogram' {
        $failed = @($realizations | Test-Realization -Detailed | Where-Object Passed -EQ $false)
        $failed.ForEach{ "$($_.Check): $($_.Advice)" } | Should -BeNullOrEmpty
    }

    It 'has a mean within 5% of the declustered samples' {
        $simulated = ($realizations | Measure-Realization | Measure-Object Mean -Average).Average
        $declustered = ($samples | Measure-Sample V -Weight Weight).Mean
        [Math]::Abs($simulated / $declustered - 1) | Should -BeLessThan 0.05
    }

    It 'knows its metal above cutoff to within 15%' {
        $resource = $realizations | Resize-BlockModel -Factor 5, 5 | Get-GradeTonnage -Cutoff 300
        ($resource.MetalP90 - $resource.MetalP10) / 2 / $resource.MetalP50 | Should -BeLessThan 0.15
    }
}
