BeforeAll {
    . "$PSScriptRoot/ModelSetup.ps1"
    $folder = "$TestDrive/nights"
    $first = Invoke-ResourceModel (Set-Model $folder)
}

Describe 'Compare-ResourceModel' {
    It 'calls a change of seed noise' {
        $changes = Compare-ResourceModel $first (Invoke-ResourceModel (Set-Model $folder @{ Seed = 1 }))
        $changes.Where{ $_.Kind -eq 'Setting' }.Name | Should -Be 'Seed'
        $changes.Where{ $_.Significant } | Should -BeNullOrEmpty
        $changes.Where{ $_.Change }.Count | Should -Be 6
    }

    It 'names the file that changed, and finds richer assays significant' {
        Import-Csv "$Examples/walker.csv" | Select-Object X, Y, @{ n = 'V'; e = { 1.2 * $_.V } } | Export-GeostatData "$folder/samples.csv"
        $run = Invoke-ResourceModel (Set-Model $folder)
        $changes = Compare-ResourceModel $first.ResultPath $run.Path
        $changes.Where{ $_.Kind -in 'Input', 'Setting' }.Name | Should -Be 'Data'
        $changes.Where{ $_.Kind -eq 'Metal' }.Significant | Should -Be $true, $true
        Get-Content -Raw $run.ReportPath | Should -Match '\d% since the last run, more than noise'
    }

    It 'takes a run that came through a job, and finds no change from itself' {
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($first))
        (Compare-ResourceModel $first $copy).Change | Should -Be (@(0) * 6)
    }

    It 'refuses a folder without a run, a damaged one and a newer one' {
        $bad = New-Item -ItemType Directory "$TestDrive/bad"
        { Compare-ResourceModel $first $bad } | Should -Throw -ErrorId 'NoRun,*'
        $text = Get-Content -Raw "$($first.ResultPath)/manifest.json"
        Set-Content "$bad/manifest.json" $text.Substring(0, 500)
        { Compare-ResourceModel $first $bad } | Should -Throw -ErrorId 'DamagedRun,*'
        Set-Content "$bad/manifest.json" $text.Replace('"version": 1', '"version": 2')
        { Compare-ResourceModel $first $bad } | Should -Throw -ErrorId 'NewerFormat,*'
    }
}
