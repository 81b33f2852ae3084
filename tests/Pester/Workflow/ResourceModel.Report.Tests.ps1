BeforeDiscovery { $noBrowser = -not (Get-Command chromium -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/ModelSetup.ps1"
    $name = '<img src=x onerror=alert(1)>&{{7}}'
    $change = @{ Title = "</title><script>document.body.remove()</script>"; Property = $name; Unit = '<b>'; DomainColumn = 'T'; Tolerance = 1; Density = 2 }
    $model = Set-Model "$TestDrive/report" $change
    Import-Csv "$Examples/walker.csv" | Select-Object X, Y, @{ n = $name; e = 'V' }, @{ n = 'T'; e = { "=<i>$($_.T)`u{1}" } } | Export-Csv "$TestDrive/report/samples.csv"
    $run = Invoke-ResourceModel $model -WarningAction SilentlyContinue
    $html = Get-Content -Raw $run.ReportPath
}

Describe 'The report' {
    It 'keeps names from the files as text, and refers to nothing outside itself' {
        $html | Should -Not -Match '<(script|img|i|link)\b'
        $html | Should -Match '&lt;img src=x'
        [regex]::Matches($html, '\b(href|src)="(?!#|data:)|url\((?!#)') | Should -BeNullOrEmpty
        (Import-Csv "$($run.ResultPath)/samples.csv")[0].Domain | Should -Not -BeLike '=*'
        ([xml] (Get-Content -Raw "$($run.ResultPath)/checks.xml")).testsuites.testsuite[0].name | Should -BeLike "$name in =<i>1*"
    }

    It 'gives each clip path an id of its own' {
        [regex]::Matches($html, ' id="[^"]+"').Value | Group-Object | Where-Object Count -GT 1 | Should -BeNullOrEmpty
    }

    It 'opens in Chromium with the answer first, and every section' -Skip:$noBrowser {
        $flags = '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'
        if ([Environment]::IsPrivilegedProcess) { $flags += '--no-sandbox' }
        $dom = chromium @flags "--user-data-dir=$TestDrive/browser" --dump-dom ([uri]::new($run.ReportPath, 'Absolute').AbsoluteUri) 2> $null | Out-String
        [regex]::Matches($dom, '<section id="(\w+)"').ForEach{ $_.Groups[1].Value } -join ' ' |
            Should -Be 'resource change classes data declustering variograms proportional maps swath checks uncertainty record'
        Assert-Near ([regex]::Match($dom, '<b>([\d,.]+)</b>').Groups[1].Value -replace ',') $run.GradeTonnage[0].Tonnage 5
        [regex]::Matches($dom, '<svg').Count | Should -BeGreaterThan 10
        $dom | Should -Not -Match '<(script|img)\b'
    }
}
