<#
.SYNOPSIS
Direct and Gaussian simulation of Walker Lake V from its 470 samples, each judged against the true field.
#>
param([int] $Count = 100, [string] $OutputPath = "$PSScriptRoot/../out/direct-or-gaussian")
Set-StrictMode -Version Latest
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"
$null = New-Item -ItemType Directory -Force $OutputPath

$samples = Import-GeostatData -Example Walker | Add-DeclusterWeight V
[double[]] $truth = (Import-GeostatData -Example WalkerTruth).V
$common = @{ Property = 'V'; Weight = 'Weight'; Count = $Count; Grid = New-GridDefinition -Count 260, 300 -Size 1 -Origin 1, 1 }
$methods = [ordered] @{
    Gaussian      = { $samples | Invoke-SgSim @common }
    Direct        = { $samples | Invoke-DsSim @common }
    Homoscedastic = { $samples | Invoke-DsSim @common -Distribution Homoscedastic }
}

foreach ($method in $methods.Keys) {
    $realizations = & $methods[$method]
    $realizations[0] | Export-GeostatPlot -Title $method -Path "$OutputPath/$method.svg"
    $samples, $realizations | Export-GeostatPlot -Kind QQ -Weight Weight -Title $method -Path "$OutputPath/$method-qq.svg"

    $summary = $realizations | Get-RealizationSummary
    $mean, $low, $high = $summary.GetValues('Mean'), $summary.GetValues('P10'), $summary.GetValues('P90')
    $sum = $squares = $held = 0
    for ($cell = 0; $cell -lt $truth.Count; $cell++) {
        $sum += $mean[$cell]
        $squares += ($mean[$cell] - $truth[$cell]) * ($mean[$cell] - $truth[$cell])
        if ($truth[$cell] -ge $low[$cell] -and $truth[$cell] -le $high[$cell]) { $held++ }
    }

    [pscustomobject] @{
        Method             = $method
        Mean               = $sum / $truth.Count
        Rmse               = [Math]::Sqrt($squares / $truth.Count)
        Coverage           = $held / $truth.Count
        ProportionalEffect = ($realizations[0] | Get-ProportionalEffect -Size 10).Correlation
        Passed             = $realizations | Test-Realization -WarningAction Ignore
    }
}
