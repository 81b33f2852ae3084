BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"

    # Runs a script in a new PowerShell whose home, and only working folder, is empty.
    function Invoke-AsNewUser([string] $Name, [string] $Script) {
        $folder = (New-Item -ItemType Directory -Force "$TestDrive/$Name").FullName
        $start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]] ((Join-Path $PSHOME pwsh.dll), '-NoProfile', '-NonInteractive', '-Command', "`$ErrorActionPreference = 'Stop'; $Script"))
        $start.WorkingDirectory = $start.Environment['HOME'] = $folder
        $start.RedirectStandardOutput = $true
        'PSModulePath', 'XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'XDG_CACHE_HOME' | ForEach-Object { $null = $start.Environment.Remove($_) }
        $process = [Diagnostics.Process]::Start($start)
        $process.StandardOutput.ReadToEnd().Trim() -split '\r?\n'
        $process.WaitForExit()
    }

    $mainJob = @'
        $table = Import-GeostatData -Example Walker | Add-DeclusterWeight V |
            Invoke-SgSim V -Weight Weight -Grid (New-GridDefinition 26, 30 -Size 10) -Count 4 | Get-GradeTonnage -Cutoff 0
        (Get-Module GeostatPS).ModuleBase.StartsWith($HOME), $table.Tonnage, (Get-Help Invoke-SgSim).Synopsis.StartsWith('Makes') -join ' '
'@
    $build = "$Root/build" -replace "'", "''"
}

Describe 'Installing (not on Windows, whose Documents folder cannot be isolated)' -Skip:$IsWindows {
    It 'works from the package, through Install-PSResource' {
        $output = Invoke-AsNewUser package "& '$build/New-Package.ps1' -Folder repository
            Register-PSResourceRepository -Name Local -Uri (Resolve-Path repository).Path -Trusted
            Install-PSResource GeostatPS -Repository Local -Quiet
            Remove-Item repository -Recurse
            $mainJob"
        $output[-1] | Should -Be 'True 78000 True'
    }

    It 'works for the current user, and again over itself' {
        (Invoke-AsNewUser install "& '$build/Install-ForUser.ps1'; & '$build/Install-ForUser.ps1'; $mainJob")[-1] | Should -Be 'True 78000 True'
    }
}

Describe 'Copying over a module that is in use' {
    It 'leaves the old copy whole when rename <_> is refused' -ForEach 1, 2 {
        $refused, $calls = $_, @{ Made = 0 }
        $null = New-Item "$TestDrive/busy$refused/0.1.0/old.txt" -Force
        $rename = { if (++$calls.Made -eq $refused) { throw 'Access is denied.' } [IO.Directory]::Move($args[0], $args[1]) }
        { & "$Root/build/Copy-Module.ps1" -Destination "$TestDrive/busy$refused/0.1.0" -Rename $rename } | Should -Throw '*left as it was*'
        (Get-ChildItem "$TestDrive/busy$refused" -Recurse).Name | Should -Be '0.1.0', 'old.txt'
    }
}

Describe 'Beside other modules' {
    BeforeAll {
        # An empty library with the name of a real one and an earlier version.
        $addOld = {
            foreach ($name in 'MathNet.Numerics', 'Parquet') {
                $builder = [Reflection.Emit.PersistedAssemblyBuilder]::new([Reflection.AssemblyName] ($name + ', Version=3.0.0.0'), [object].Assembly, $null)
                $null = $builder.DefineDynamicModule($name)
                $builder.Save((Join-Path $PWD ($name + '.dll')))
                [Reflection.Assembly]::LoadFrom((Join-Path $PWD ($name + '.dll'))).GetName().Version.Major
            }
        }
        $work = "Import-Module '$($Manifest -replace "'", "''")'
            Invoke-LuSim -Grid (New-GridDefinition 3, 3) -Variogram '1 Sph(2)' | Export-BlockModel a.parquet
            (Import-BlockModel a.parquet).Values.Count"
    }

    It 'works after older libraries were loaded' { Invoke-AsNewUser after "$addOld; $work" | Should -Be 3, 3, 9 }

    It 'lets older libraries load afterwards, and imports from a second path' {
        & "$Root/build/Copy-Module.ps1" -Destination "$TestDrive/second path/GeostatPS"
        $again = "Import-Module (Join-Path .. 'second path' GeostatPS); (New-GridDefinition 2, 2).GeostatJson.Length -gt 0"
        Invoke-AsNewUser before "$work; $addOld; $again" | Should -Be 9, 3, 3, True
    }
}

Describe 'An older PowerShell' {
    It 'is told which version it needs' {
        # The manifest's own check, shown here by asking for a version newer than any.
        (Import-PowerShellDataFile $Manifest).PowerShellVersion | Should -Be '7.6'
        & "$Root/build/Copy-Module.ps1" -Destination "$TestDrive/future"
        (Get-Content $Manifest) -replace "'7.6'", "'99.0'" | Set-Content TestDrive:/future/GeostatPS.psd1
        Invoke-AsNewUser older 'try { Import-Module ../future/GeostatPS.psd1 } catch { "$_" }' | Should -BeLike "*requires a minimum*version of '99.0'*"
    }
}
