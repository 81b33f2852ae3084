# Reads each cmdlet's help from its one source, the XML comments of its class and parameters.
param([Parameter(Mandatory)] [string] $Folder)

$members = @{}
$comments = [xml]::new()
$comments.PreserveWhitespace = $true
$comments.Load((Resolve-Path "$Folder/GeostatPS.xml"))
foreach ($member in $comments.SelectNodes('//member')) { $members[$member.GetAttribute('name')] = $member }

function Get-Text([Xml.XmlNode] $Node, [string] $Path) {
    foreach ($found in $Node.SelectNodes($Path)) { ($found.InnerText -replace '\s+', ' ').Trim() }
}

function Get-Example([Xml.XmlNode] $Node) {
    $lines = $Node.SelectSingleNode('code').InnerText -split '\r?\n' -match '\S'
    $indent = $lines[0].Length - $lines[0].TrimStart().Length
    @{ Code = $lines.ForEach{ $_.Substring($indent).TrimEnd() } -join "`n"; Text = ((Get-Text $Node 'text()') -join ' ').Trim() }
}

function Get-Parameter([Reflection.PropertyInfo] $Property) {
    $attributes = $Property.GetCustomAttributes([Parameter], $false)
    if (-not $attributes) { return }
    $owner = $Property.DeclaringType.IsGenericType ? $Property.DeclaringType.GetGenericTypeDefinition() : $Property.DeclaringType
    $type = [Nullable]::GetUnderlyingType($Property.PropertyType) ?? $Property.PropertyType
    $element = $type.GetElementType() ?? $type
    @{
        Name      = $Property.Name
        Type      = $type.Name
        Choices   = @(if ($element.IsEnum) { $element.GetEnumNames() })
        Mandatory = $attributes[0].Mandatory
        Position  = $attributes[0].Position
        Pipeline  = $attributes[0].ValueFromPipeline
        Text      = Get-Text $members["P:$($owner.FullName).$($Property.Name)"] 'summary'
    }
}

foreach ($type in [Reflection.Assembly]::LoadFrom((Resolve-Path "$Folder/GeostatPS.dll")).GetExportedTypes() | Sort-Object Name) {
    $cmdlet = $type.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
    if (-not $cmdlet) { continue }
    $comment = $members["T:$($type.FullName)"]
    $parameters = @(foreach ($property in $type.GetProperties()) { Get-Parameter $property })
    [pscustomobject] @{
        Name        = "$($cmdlet[0].VerbName)-$($cmdlet[0].NounName)"
        Area        = $type.Namespace.Split('.')[-1]
        Synopsis    = Get-Text $comment 'summary'
        Description = @(Get-Text $comment 'remarks/para')
        Examples    = @(foreach ($example in $comment.SelectNodes('example')) { Get-Example $example })
        Parameters  = @($parameters | Sort-Object { $_.Position -lt 0 ? [int]::MaxValue : $_.Position } -Stable)
        Outputs     = @($type.GetCustomAttributes([OutputType], $false).ForEach{ $_.Type.Type })
    }
}
