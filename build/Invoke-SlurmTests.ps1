# Starts a one-node Slurm on loopback, tests Invoke-ResourceModel -Slurm against it, and stops it.
if (-not $IsLinux -or -not [Environment]::IsPrivilegedProcess) { throw 'The Slurm tests install and start a cluster, so they need root on Debian or Ubuntu.' }

$state = [IO.Directory]::CreateTempSubdirectory('geostat-slurm-').FullName
$env:SLURM_CONF = "$state/slurm.conf"
try {
    tests/Slurm/cluster.sh start $state
    if ($LASTEXITCODE) { throw "The cluster did not start. Its logs are in $state." }
    Invoke-Script "$PSScriptRoot/Invoke-Pester.ps1" -Folder tests/Slurm -ResultPath "$state/pester.json"
}
finally { tests/Slurm/cluster.sh stop $state }

$counts = Get-Content "$state/pester.json" | ConvertFrom-Json
"$($counts.Passed) passed, $($counts.Failed) failed"
if ($counts.Failed -or -not $counts.Passed) { throw "The cluster's logs are in $state." }
Remove-Item $state -Recurse -Force
