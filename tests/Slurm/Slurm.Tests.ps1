# These need the cluster of cluster.sh. Run them with ./build.sh slurm.
BeforeAll {
    . "$PSScriptRoot/../Pester/Workflow/ModelSetup.ps1"
    $change = @{ Count = 24; BatchSize = 8; Slurm = @{ Partition = 'test'; Time = '5' } }
    $expected = Get-Figures (Invoke-ResourceModel (Set-Model "$TestDrive/local" $change)).ResultPath

    # Holds the queue, so that a test can act on jobs before they start.
    function Set-Partition([string] $State) { scontrol update PartitionName=test State=$State }
    function Get-Queue { @(squeue --noheader --array --format=%i) }
}

Describe 'Invoke-ResourceModel -Slurm' {
    AfterEach { Set-Partition UP }

    It 'gives the numbers of a local run, from a folder with spaces and quotes in its name' {
        $model = Set-Model "$TestDrive/it's a `"pit`" `$(touch x); 50%a [1]" $change
        $run = Invoke-ResourceModel -LiteralPath $model -Slurm
        Get-Figures $run.ResultPath | Should -Be $expected
        (Get-ChildItem -LiteralPath "$($run.Path)/slurm" -Filter *.log).Name | Should -Be 'batch-1.log', 'batch-2.log', 'batch-3.log', 'merge.log'
        (Invoke-ResourceModel -LiteralPath $model -Slurm).Simulated | Should -Be 0
    }

    It 'gives the numbers of a local run with simulated domains' {
        $rocks = $change + @{ DomainColumn = 'T'; DomainMethod = 'Simulated' }
        $local = Invoke-ResourceModel (Set-Model "$TestDrive/rocks" $rocks) -OutputPath "$TestDrive/rocks/local" -ErrorAction Ignore
        $run = Invoke-ResourceModel "$TestDrive/rocks/model.json" -Slurm -ErrorAction Ignore
        Get-Figures $run.ResultPath | Should -Be (Get-Figures $local.ResultPath)
    }

    It 'redoes a failed task, and only that, on the next call' {
        $model = Set-Model "$TestDrive/failed" $change
        Set-Partition DOWN
        $process = Start-Shell $model 'Invoke-ResourceModel $env:MODEL -Slurm'
        Wait-Until $process { @(Get-Queue).Count -eq 4 }
        scancel ((Get-Queue) -like '*_2')
        Set-Partition UP
        $process.StandardError.ReadToEnd() | Should -BeLike '*without a result*'
        $process.WaitForExit()
        $process.ExitCode | Should -Be 1

        $run = Invoke-ResourceModel $model -Slurm
        $run.Simulated | Should -Be 8
        Get-Figures $run.ResultPath | Should -Be $expected
    }

    It 'keeps the folder for jobs whose caller was killed, and lets them finish' {
        $model = Set-Model "$TestDrive/orphans" $change
        Set-Partition DOWN
        $process = Start-Shell $model 'Invoke-ResourceModel $env:MODEL -Slurm'
        Wait-Until $process { @(Get-Queue).Count -eq 4 }
        $process.Kill()
        $process.WaitForExit()
        { Invoke-ResourceModel $model } | Should -Throw '*scancel*' -ErrorId 'RunInProgress,*'
        Set-Partition UP
        while (Get-Queue) { Start-Sleep -Milliseconds 200 }
        Get-Figures "$TestDrive/orphans/model.run/results/0001" | Should -Be $expected
        (Invoke-ResourceModel $model).Simulated | Should -Be 0
    }

    It 'sees its jobs in a hidden partition, and submits none twice' {
        # Slurm hides nothing from root, so the queue is asked as another user.
        $null = New-Item "$TestDrive/bin/squeue" -Force -Value "#!/bin/sh`nexec setpriv --reuid=65534 --regid=65534 --clear-groups $((Get-Command squeue).Source) `"`$@`"`n"
        chmod +x "$TestDrive/bin/squeue"
        $model = Set-Model "$TestDrive/hidden" @{ Count = 24; BatchSize = 8; Slurm = @{ Partition = 'hidden' } }
        $command = '$env:PATH = "$env:MODEL" -replace ''hidden/model.json'', "bin:$env:PATH"; Invoke-ResourceModel $env:MODEL -Slurm'
        $process = Start-Shell $model $command
        Wait-Until $process { @(squeue --all --noheader --array).Count -eq 4 }
        & "$TestDrive/bin/squeue" --noheader | Should -BeNullOrEmpty
        $process.WaitForExit(2000) | Should -BeFalse
        $process.Kill()
        $process.WaitForExit()
        (Start-Shell $model $command).StandardError.ReadToEnd() | Should -BeLike '*scancel*'

        scontrol update PartitionName=hidden State=UP
        while (squeue --all --noheader) { Start-Sleep -Milliseconds 200 }
        Get-Figures "$TestDrive/hidden/model.run/results/0001" | Should -Be $expected
    }

    It 'refuses data that changed while the jobs waited' {
        $model = Set-Model "$TestDrive/changed" $change
        Set-Partition DOWN
        $process = Start-Shell $model 'try { Invoke-ResourceModel $env:MODEL -Slurm } catch { "$_" }'
        Wait-Until $process { @(Get-Queue).Count -eq 4 }
        Add-Content "$TestDrive/changed/samples.csv" '471,100,100,5,,2'
        Set-Partition UP
        $process.StandardOutput.ReadToEnd() | Should -BeLike '*changed after the jobs were submitted*'
        Get-ChildItem "$TestDrive/changed" -Recurse -Filter *.parquet | Should -BeNullOrEmpty
    }

    It 'cancels its jobs on Ctrl+C' {
        $pipeline = [powershell]::Create().AddCommand('Import-Module').AddArgument($Manifest).AddStatement()
        $null = $pipeline.AddCommand('Invoke-ResourceModel').AddArgument((Set-Model "$TestDrive/stopped" $change)).AddParameter('Slurm')
        Set-Partition DOWN
        $running = $pipeline.BeginInvoke()
        while (@(Get-Queue).Count -lt 4 -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 100 }
        $pipeline.Stop()
        "$TestDrive/stopped/model.run/slurm/job.sh" | Should -Exist
        Get-Queue | Should -BeNullOrEmpty
    }

    It 'passes on what sbatch refuses, and leaves nothing queued' {
        $model = Set-Model "$TestDrive/refused" @{ Slurm = @{ Partition = 'none; touch x' } }
        { Invoke-ResourceModel $model -Slurm } | Should -Throw '*partition*' -ErrorId 'SubmitFailed,*'
        Get-Queue | Should -BeNullOrEmpty
    }
}
