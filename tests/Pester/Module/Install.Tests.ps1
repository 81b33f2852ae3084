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

Describe 'An older PowerShell' {
    It 'is told which version it needs' {
        # The manifest's own check, shown here by asking for a version newer than any.
        (Import-PowerShellDataFile $Manifest).PowerShellVersion | Should -Be '7.6'
        & "$Root/build/Copy-Module.ps1" -Destination "$TestDrive/future"
        (Get-Content $Manifest) -replace "'7.6'", "'99.0'" | Set-Content TestDrive:/future/GeostatPS.psd1
        Invoke-AsNewUser older 'try { Import-Module ../future/GeostatPS.psd1 } catch { "$_" }' | Should -BeLike "*requires a minimum*version of '99.0'*"
    }
}
