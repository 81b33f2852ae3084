BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $rows = 'Au,Length', '1,1', '2,1', ',1', '3,1', '14,0.5', '20,' | ConvertFrom-Csv
}

Describe 'Limit-Grade' {
    It 'caps every value, keeps every row, and reports the weighted metal removed' {
        $capped = $rows | Limit-Grade Au -Maximum 4 -Weight Length -ReportVariable cap -WarningVariable said 3>$null
        $capped.Au_Capped | Should -Be 1, 2, $null, 3, 4, 4
        Assert-Near $cap.MetalRemoved (5 / 13) 1e-12
        "$said" | Should -BeLike '*38.5% of the metal*'
    }

    It 'caps at a quantile' {
        ($rows | Limit-Grade Au -Quantile 0.5 3>$null)[-1].Au_Capped | Should -Be 3
    }

    It 'needs one cap, within its range' {
        { $rows | Limit-Grade Au } | Should -Throw '*-Maximum or -Quantile*'
        { $rows | Limit-Grade Au -Maximum 4 -Quantile 0.9 } | Should -Throw -ErrorId 'ConflictingParameters,*'
        { $rows | Limit-Grade Au -Quantile 99 } | Should -Throw '*from 0 to 1*'
    }
}
