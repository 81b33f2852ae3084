# Writes the cmdlet reference, a page for each area, from the same help as Get-Help shows.
param(
    [Parameter(Mandatory)] [psobject[]] $Commands,
    [Parameter(Mandatory)] [string] $Folder
)

function ConvertTo-Markdown([string] $Text) {
    $Text -replace '([|<*$\\])', '\$1'
}

function Get-Section([psobject] $Command) {
    "## $($Command.Name)", '', (ConvertTo-Markdown $Command.Synopsis), ''
    foreach ($paragraph in $Command.Description) { (ConvertTo-Markdown $paragraph), '' }
    '| Parameter | Type | Meaning |', '|---|---|---|'
    foreach ($parameter in $Command.Parameters | Where-Object Name -NotIn $common) {
        $notes = @(if ($parameter.Mandatory) { 'required' }; if ($parameter.Position -ge 0) { "position $($parameter.Position)" }; if ($parameter.Pipeline) { 'pipeline' })
        "| ``-$($parameter.Name)``$($notes ? " ($($notes -join ', '))" : '') | $($parameter.Type -replace 'Parameter$') | $(ConvertTo-Markdown $parameter.Text) |"
    }
    ''
    $shared = $Command.Parameters.Name.Where{ $_ -in $common }.ForEach{ "``-$_``" }
    if ($shared) { "It also takes $($shared -join ', '): see the [common parameters](README.md#common-parameters).", '' }
    foreach ($type in $Command.Outputs.Where{ $_.Namespace -like 'GeostatPS*' -and -not $_.IsAbstract }) {
        ('Output `{0}`: `{1}`.' -f $type.Name, ($type.GetProperties().Name -join '`, `')), ''
    }
    foreach ($example in $Command.Examples) { '```powershell', $example.Code, '```', '', (ConvertTo-Markdown $example.Text), '' }
}

function Set-Page([string] $Name, [string[]] $Lines) {
    [IO.File]::WriteAllText((Join-Path $Folder $Name), "<!-- The build writes this page from the cmdlets' XML comments. -->`n$(($Lines -join "`n").TrimEnd())`n")
}

$common = 'ThrottleLimit', 'MissingValue', 'DecimalSeparator', 'BelowDetection'
$Folder = (New-Item -ItemType Directory -Force $Folder).FullName
foreach ($area in $Commands | Group-Object Area) {
    Set-Page "$($area.Name.ToLowerInvariant()).md" @("# $($area.Name) cmdlets", ''; $area.Group.ForEach{ Get-Section $_ })
}

Set-Page README.md @(
    '# Cmdlet reference', '', '`Get-Help <name> -Full` shows the same text. The [rules](../rules.md) hold for every cmdlet.', '', '| Cmdlet | Purpose |', '|---|---|'
    foreach ($command in $Commands | Sort-Object Area, Name) {
        "| [$($command.Name)]($($command.Area.ToLowerInvariant()).md#$($command.Name.ToLowerInvariant())) | $(ConvertTo-Markdown $command.Synopsis) |"
    }
    '', '## Common parameters', '', '| Parameter | Meaning |', '|---|---|'
    foreach ($parameter in ($Commands | Where-Object Name -EQ Measure-Sample).Parameters | Where-Object Name -In $common) {
        "| ``-$($parameter.Name)`` | $(ConvertTo-Markdown $parameter.Text) |"
    }
)
