BeforeDiscovery {
    . "$PSScriptRoot/../Setup.ps1"
    $names = (Import-PowerShellDataFile $Manifest).CmdletsToExport
}

BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    $common = [Management.Automation.Cmdlet]::CommonParameters + [Management.Automation.Cmdlet]::OptionalCommonParameters
    $verbs = (Get-Verb).Verb

    # The examples share one copy of each data set, so that a cmdlet that changes its input is caught.
    $loaded = @{}
    function Import-GeostatData {
        if ($args.Count -ne 2 -or $args[0] -ne '-Example') { return GeostatPS\Import-GeostatData @args }
        if (-not $loaded[$args[1]]) {
            $rows = GeostatPS\Import-GeostatData -Example $args[1]
            $loaded[$args[1]] = @{ Rows = $rows; Before = Get-Text $rows }
        }
        $loaded[$args[1]].Rows
    }

    function Get-Text($Objects) {
        $Objects | Select-Object -First 3 -Last 1 | ConvertTo-Json -Depth 1 -Compress -WarningAction SilentlyContinue
    }

    # What an example emits, and what it writes to files, run in an empty folder.
    function Invoke-Example([string] $Code, [string] $Culture) {
        $folder = New-Item -ItemType Directory -Force "$TestDrive/example"
        Push-Location $folder
        try {
            $ErrorActionPreference = 'Stop'
            $WarningPreference = 'SilentlyContinue'
            $output = @(Use-Culture $Culture ([scriptblock]::Create($Code)) 4> $null)
            $files = @(Get-ChildItem -File | Where-Object Extension -In '.csv', '.json', '.svg', '.dat', '.out' | Get-FileHash).ForEach{ $_.Hash }
            @{ Made = $output.Count + @(Get-ChildItem).Count; Text = "$(Get-Text $output.Where{ $_ -isnot [string] -and $_ -isnot [IO.FileInfo] -and $_.GetType().Namespace -notlike '*Format*' }) $files" }
        }
        finally {
            Pop-Location
            Remove-Item $folder -Recurse -Force
        }
    }
}

Describe '<_>' -ForEach $names {
    BeforeAll {
        $command = Get-Command "GeostatPS\$_"
        $help = Get-Help $_ -Category Cmdlet -Full
    }

    It 'has an approved verb, full help, and a table view for each output type' {
        $command.Verb | Should -BeIn $verbs
        $help.Synopsis | Should -Match '^\w.+\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $described = $help.parameters.parameter.Where{ $_.description.Text }.name
        $command.Parameters.Keys.Where{ $_ -notin $common -and $_ -notin $described } | Should -BeNullOrEmpty
        $command.OutputType | Should -Not -BeNullOrEmpty
        $command.OutputType.Type.Where{ $_.Namespace -like 'GeostatPS*' -and -not $_.IsAbstract -and -not (Get-FormatData $_.FullName, $_.BaseType.FullName) } | Should -BeNullOrEmpty
    }

    It 'has examples that run, give the same under a German culture, and leave their rows unchanged' {
        foreach ($example in $help.examples.example) {
            $plain = Invoke-Example $example.code en-US
            $plain.Made | Should -BeGreaterThan 0
            if ($command.Noun -ne 'ResourceModel') { (Invoke-Example $example.code de-DE).Text | Should -BeExactly $plain.Text }
        }
        @($help.examples.example).Count | Should -BeGreaterThan 0
        foreach ($set in $loaded.Values) { Get-Text $set.Rows | Should -BeExactly $set.Before }
    }
}
