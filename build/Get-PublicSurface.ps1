# Lists, one a line, all that a script or a C# caller may rely on: cmdlets, parameters, output types and the engine's API.
Import-Module "$PSScriptRoot/../module/GeostatPS.psd1"

function Format-Signature([string] $Text) {
    $Text -replace '\b(System|GeostatPS\.Engine)(\.\w+)*\.(?=\w)' -replace '`\d'
}

$common = [Management.Automation.Cmdlet]::CommonParameters + [Management.Automation.Cmdlet]::OptionalCommonParameters
$lines = @(
    foreach ($command in Get-Command -Module GeostatPS) {
        foreach ($parameter in $command.ParameterSets[0].Parameters | Where-Object Name -NotIn $common) {
            $notes = @(if ($parameter.Position -ge 0) { "at $($parameter.Position)" }; if ($parameter.ValueFromPipeline) { 'piped' }; if (-not $parameter.IsMandatory) { 'optional' })
            "$($command.Name) -$($parameter.Name) $(Format-Signature $parameter.ParameterType.ToString()) $notes".TrimEnd()
        }
        foreach ($output in $command.OutputType) { "$($command.Name) gives $(Format-Signature $output.Type.ToString())" }
    }

    foreach ($type in [GeostatPS.Engine.Core.Model].Assembly.GetExportedTypes()) {
        "$($type.FullName) : $($type.BaseType.Name)"
        foreach ($member in $type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
            $generated = $member.IsDefined([Runtime.CompilerServices.CompilerGeneratedAttribute], $false)
            if ($generated -or $member.Name -match '^(get_|set_|value__)' -or $member -is [type]) { continue }
            $names = $member -is [Reflection.MethodBase] ? " [$($member.GetParameters().ForEach{ $_.Name + ($_.IsOptional ? '?' : '') })]" : ''
            $access = $member -is [Reflection.PropertyInfo] -and $member.GetSetMethod() ? ' settable' : ''
            "$($type.Name): $(Format-Signature $member.ToString())$names$access"
        }
    }
)
[Collections.Generic.SortedSet[string]]::new([string[]] $lines, [StringComparer]::Ordinal)
