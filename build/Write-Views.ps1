# Writes the module's format file from the TableView attributes of the engine's types.
param([Parameter(Mandatory)] [string] $Folder)

function ConvertTo-Column([type] $Type, [string] $Column) {
    $null = $Column -match '^((?<label>[^=]+)=)?(?<name>[^:]+)(:(?<format>.+))?$'
    $property = $Type.GetProperty($Matches.name) ?? $(throw "The view of $Type names '$($Matches.name)', which it lacks.")
    $kind = [Nullable]::GetUnderlyingType($property.PropertyType) ?? $property.PropertyType
    $format = $Matches['format'] ?? ($kind -eq [double] ? 'G6' : '')
    $alignment = $kind -in [double], [int], [long] ? '<Alignment>Right</Alignment>' : ''
    $formatString = $format ? "<FormatString>{0:$format}</FormatString>" : ''
    @{
        Header = "<TableColumnHeader><Label>$(ConvertTo-XmlText ($Matches['label'] ?? $property.Name))</Label>$alignment</TableColumnHeader>"
        Cell   = "<TableColumnItem><PropertyName>$($property.Name)</PropertyName>$formatString</TableColumnItem>"
    }
}

$engine = [Reflection.Assembly]::LoadFrom((Resolve-Path "$Folder/GeostatPS.Engine.dll"))
$views = foreach ($type in $engine.GetExportedTypes() | Sort-Object FullName) {
    $view = $type.GetCustomAttributes($false).Where{ $_.GetType().Name -eq 'TableViewAttribute' }
    if (-not $view) { continue }
    $columns = $view[0].Columns.ForEach{ ConvertTo-Column $type $_ }
    "<View><Name>$($type.Name)</Name><ViewSelectedBy><TypeName>$($type.FullName)</TypeName></ViewSelectedBy><TableControl><AutoSize/>" +
    "<TableHeaders>$(-join $columns.Header)</TableHeaders><TableRowEntries><TableRowEntry><Wrap/>" +
    "<TableColumnItems>$(-join $columns.Cell)</TableColumnItems></TableRowEntry></TableRowEntries></TableControl></View>"
}
Set-Content "$Folder/GeostatPS.Format.ps1xml" (@('<Configuration><ViewDefinitions>'; $views; '</ViewDefinitions></Configuration>'))
