# Writes the module's format file from the TableView attributes of the engine's types.
param([Parameter(Mandatory)] [string] $Folder)

# Tonnages run from units to billions, and in full they would push the metal off the screen.
$withPrefix = '$power = [Math]::Min(4.0, [Math]::Floor([Math]::Log10([Math]::Max(1.0, [Math]::Abs($value))) / 3)); ' +
    '($value / [Math]::Pow(1000, $power)).ToString("G4") + ("", "k", "M", "G", "T")[$power]'

function ConvertTo-Column([type] $Type, [string] $Column) {
    $null = $Column -match '^((?<label>[^=]+)=)?(?<name>[^:]+)(:(?<format>.+))?$'
    $property = $Type.GetProperty($Matches.name) ?? $(throw "The view of $Type names '$($Matches.name)', which it lacks.")
    $kind = [Nullable]::GetUnderlyingType($property.PropertyType) ?? $property.PropertyType
    $format = $Matches['format'] ?? ($kind -eq [double] ? 'G6' : '')
    $alignment = $kind -in [double], [int], [long] ? '<Alignment>Right</Alignment>' : ''
    $formatString = $format ? "<FormatString>{0:$format}</FormatString>" : ''
    $content = $format -eq 'SI' ? "<ScriptBlock>`$value = `$_.$($property.Name); $withPrefix</ScriptBlock>" : "<PropertyName>$($property.Name)</PropertyName>$formatString"
    @{
        Header = "<TableColumnHeader><Label>$(ConvertTo-XmlText ($Matches['label'] ?? $property.Name))</Label>$alignment</TableColumnHeader>"
        Cell   = "<TableColumnItem>$content</TableColumnItem>"
    }
}

$engine = [Reflection.Assembly]::LoadFrom((Resolve-Path "$Folder/GeostatPS.Engine.dll"))
$views = foreach ($type in $engine.GetExportedTypes() | Sort-Object FullName) {
    $view = $type.GetCustomAttributes($false).Where{ $_.GetType().Name -eq 'TableViewAttribute' }
    if (-not $view) { continue }
    $columns = $view[0].Columns.ForEach{ ConvertTo-Column $type $_ }
    $heading = "$($view[0].GroupBy)" -split '='
    $group = $heading[0] ? "<GroupBy><PropertyName>$($heading[-1])</PropertyName><Label>$($heading[0])</Label></GroupBy>" : ''
    "<View><Name>$($type.Name)</Name><ViewSelectedBy><TypeName>$($type.FullName)</TypeName></ViewSelectedBy>$group<TableControl><AutoSize/>" +
    "<TableHeaders>$(-join $columns.Header)</TableHeaders><TableRowEntries><TableRowEntry><Wrap/>" +
    "<TableColumnItems>$(-join $columns.Cell)</TableColumnItems></TableRowEntry></TableRowEntries></TableControl></View>"
}
Set-Content "$Folder/GeostatPS.Format.ps1xml" (@('<Configuration><ViewDefinitions>'; $views; '</ViewDefinitions></Configuration>'))
