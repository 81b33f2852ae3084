BeforeDiscovery {
    $noSmallDisk = -not $IsLinux -or -not (Get-Command unshare -ErrorAction Ignore) -or $(unshare --map-root-user --mount true 2>&1; $LASTEXITCODE)
}

BeforeAll {
    . "$PSScriptRoot/ModelSetup.ps1"
    $large = @{ Count = 192; BatchSize = 8; BlockFactor = 2 }
    $unbroken = Invoke-ResourceModel (Set-Model "$TestDrive/unbroken" ($large + @{ Keep = 1 })) -ThrottleLimit 1
}

Describe 'A resource model that is run again' {
    It 'survives real kills, keeps the last result meanwhile, and refuses a second run' {
        $old = Invoke-ResourceModel (Set-Model "$TestDrive/killed" @{ Count = 16; Seed = 1 })
        $before = Get-Figures $old.ResultPath
        $model = Set-Model "$TestDrive/killed" $large
        foreach ($moment in 'realizations/*/0009-0016.parquet', 'results/.*.partial') {
            $stale = @(Get-Item -Force "$($old.Path)/$moment" -ErrorAction Ignore | ForEach-Object FullName)
            $process = Start-Shell $model
            try {
                Wait-Until $process { Get-Item -Force "$($old.Path)/$moment" -ErrorAction Ignore | Where-Object FullName -NotIn $stale }
                if ($moment -like 'results*') { { Invoke-ResourceModel $model } | Should -Throw -ErrorId 'RunInProgress,*' }
            }
            finally {
                $process.Kill()
                $process.WaitForExit()
            }
            Get-Figures $old.ResultPath | Should -Be $before
            @(Import-BlockModel $old.RealizationPath).Count | Should -Be 16
        }

        $run = Invoke-ResourceModel $model
        $run.Simulated | Should -Be 0
        Get-Figures $run.ResultPath | Should -Be (Get-Figures $unbroken.ResultPath)
        Get-ChildItem $run.Path -Recurse -Force -Filter *.partial | Should -BeNullOrEmpty
    }

    It 'exits with 1 on a full disk, and carries on from what it had written' -Skip:$noSmallDisk {
        # The batches take over 2 MB. The small disk exists only in the child's own mount namespace, so its files are copied out.
        $script = {
            $disk = (New-Item -ItemType Directory "$env:MODEL.disk").FullName
            mount -t tmpfs -o size=1m tmpfs $disk
            try { Invoke-ResourceModel $env:MODEL -OutputPath $disk -ErrorAction Stop } finally { Copy-Item $disk "$env:MODEL.run" -Recurse }
        }
        $model = Set-Model "$TestDrive/full" $large
        $process = Start-Shell $model "$script" -Through unshare, --map-root-user, --mount
        $process.StandardError.ReadToEnd() | Should -BeLike '*No space left*'
        $process.WaitForExit()
        $process.ExitCode | Should -Be 1

        $run = Invoke-ResourceModel $model -OutputPath "$model.run"
        $run.Simulated | Should -BeIn (8..184)
        Get-Figures $run.ResultPath | Should -Be (Get-Figures $unbroken.ResultPath)
    }

    It 'redoes only a batch that is missing or cut short' {
        $figures = Get-Figures $unbroken.ResultPath
        Remove-Item $unbroken.RealizationPath[1]
        Set-Content $unbroken.RealizationPath[9] 'PAR1'
        $run = Invoke-ResourceModel "$TestDrive/unbroken/model.json" -WarningAction SilentlyContinue
        $run.Simulated | Should -Be 16
        Get-Figures $run.ResultPath | Should -Be $figures
        (Get-ChildItem "$($run.Path)/results").Name | Should -Be '0002' -Because 'Keep is 1'
    }

    It 'never uses a batch whose values were damaged' {
        $run = Invoke-ResourceModel (Set-Model "$TestDrive/damaged")
        $bytes = [IO.File]::ReadAllBytes($run.RealizationPath[0])
        $bytes[1500] = $bytes[1500] -bxor 1
        [IO.File]::WriteAllBytes($run.RealizationPath[0], $bytes)
        $model = Set-Model "$TestDrive/damaged" @{ Title = 'Again' }
        { Invoke-ResourceModel $model } | Should -Throw -ErrorId 'DamagedBatch,*'
        Get-Figures (Invoke-ResourceModel $model).ResultPath | Should -Be (Get-Figures $run.ResultPath)
    }

    It 'simulates only what a change calls for' {
        $folder = "$TestDrive/changing"
        $first = Invoke-ResourceModel (Set-Model $folder)
        (Invoke-ResourceModel (Set-Model $folder @{ BatchSize = 3 })).ResultPath | Should -Be $first.ResultPath
        (Invoke-ResourceModel (Set-Model $folder @{ Count = 25; Cutoff = 100; Density = 3 })).Simulated | Should -Be 5
        (Invoke-ResourceModel (Set-Model $folder) -Force).Simulated | Should -Be 20

        # The file keeps its size and its time, as a careless copy might leave it.
        $time = (Get-Item "$folder/samples.csv").LastWriteTime
        (Get-Content "$folder/samples.csv") -replace '^1,11,8,0,', '1,11,8,9,' | Set-Content "$folder/samples.csv"
        (Get-Item "$folder/samples.csv").LastWriteTime = $time
        $run = Invoke-ResourceModel "$folder/model.json"
        $run.Simulated | Should -Be 20
        (Get-ChildItem "$($run.Path)/realizations" -Recurse -Filter *.parquet).FullName | Should -Be $run.RealizationPath
    }

    It 'exits with 1 when a check fails, and keeps the last result that passed' {
        $good = Invoke-ResourceModel (Set-Model "$TestDrive/failing" @{ Keep = 1 })
        $model = Set-Model "$TestDrive/failing" @{ Keep = 1; Decluster = $false }
        $null = Invoke-ResourceModel $model -WarningAction SilentlyContinue -ErrorAction SilentlyContinue
        $process = Start-Shell $model
        $process.StandardError.ReadToEnd() | Should -BeLike '*Target mean*'
        $process.WaitForExit()
        $process.ExitCode | Should -Be 1
        $good.RealizationPath + $good.ReportPath | Should -Exist
    }
}
