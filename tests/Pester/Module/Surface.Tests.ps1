BeforeAll { . "$PSScriptRoot/../Setup.ps1" }

Describe 'The public surface' {
    BeforeAll {
        $recorded = Get-Content "$Root/tests/Fixtures/public-surface.txt"
        $current = [string[]] (& "$Root/build/Get-PublicSurface.ps1")
    }

    It 'has lost nothing that was recorded' {
        [Linq.Enumerable]::Except([string[]] $recorded, $current) | Should -BeNullOrEmpty -Because 'scripts written against a release must keep working'
    }

    It 'has gained nothing that is not recorded' {
        [Linq.Enumerable]::Except($current, [string[]] $recorded) | Should -BeNullOrEmpty -Because 'what is public is kept for good; if that is meant, run ./build.sh record'
    }

    It 'exports every cmdlet in the assembly' {
        $built = [GeostatPS.Pipeline.GeostatCommand].Assembly.GetExportedTypes().ForEach{ $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) }
        $built.ForEach{ "$($_.VerbName)-$($_.NounName)" } | Sort-Object | Should -Be ((Get-Command -Module GeostatPS).Name | Sort-Object)
    }

    It 'offers -WhatIf wherever it writes a file' {
        (Get-Command -Module GeostatPS -Name Export-*, Invoke-GslibProgram, Invoke-ResourceModel).Where{ -not $_.Parameters['WhatIf'] } | Should -BeNullOrEmpty
    }
}

Describe 'The scripts' {
    BeforeAll {
        $scripts = @(Get-ChildItem "$Root/build", "$Root/benchmarks", "$Root/examples", "$Root/tests/Pester" -Recurse -Filter *.ps1; Get-Item "$Root/build.ps1")
        $parsed = foreach ($script in $scripts) {
            $errors = $null
            $tree = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
            @{ Name = $script.Name; IsTest = $script.FullName -match '[\\/]tests[\\/]Pester[\\/]'; Tree = $tree; Errors = $errors }
        }
    }

    It 'parse' {
        $parsed.Where{ $_.Errors }.ForEach{ "$($_.Name): $($_.Errors)" } | Should -BeNullOrEmpty
    }

    It 'give every parameter a type, outside the tests' {
        $untyped = { $args[0] -is [Management.Automation.Language.ParameterAst] -and -not $args[0].Attributes.Where{ $_ -is [Management.Automation.Language.TypeConstraintAst] } }
        $parsed.Where{ -not $_.IsTest -and $_.Tree.Find($untyped, $true) }.ForEach{ $_.Name } | Should -BeNullOrEmpty
    }
}
