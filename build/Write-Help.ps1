# Writes the MAML file that Get-Help reads.
param(
    [Parameter(Mandatory)] [psobject[]] $Commands,
    [Parameter(Mandatory)] [string] $Folder
)

function ConvertTo-Paragraph([string[]] $Text) {
    -join $Text.ForEach{ "<maml:para>$(ConvertTo-XmlText $_)</maml:para>" }
}

function ConvertTo-ParameterXml([hashtable] $Parameter) {
    $position = $Parameter.Position -lt 0 ? 'named' : $Parameter.Position
    $pipeline = $Parameter.Pipeline ? 'True (ByValue)' : 'False'
    $choices = -join $Parameter.Choices.ForEach{ "<command:parameterValue required='false'>$_</command:parameterValue>" }
    "<command:parameter required='$("$($Parameter.Mandatory)".ToLowerInvariant())' position='$position' pipelineInput='$pipeline'>" +
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-Paragraph $Parameter.Text)</maml:description>" +
    ($choices ? "<command:parameterValueGroup>$choices</command:parameterValueGroup>" : '') +
    ($Parameter.Type -ne 'SwitchParameter' ? "<command:parameterValue required='true'>$($Parameter.Type)</command:parameterValue>" : '') +
    "<dev:type><maml:name>$($Parameter.Type)</maml:name></dev:type></command:parameter>"
}

$items = foreach ($help in $Commands) {
    $verb, $noun = $help.Name -split '-'
    $parameters = -join $help.Parameters.ForEach{ ConvertTo-ParameterXml $_ }
    $outputs = -join $help.Outputs.ForEach{ "<command:returnValue><dev:type><maml:name>$($_.FullName)</maml:name></dev:type></command:returnValue>" }
    $number = 0
    $examples = foreach ($example in $help.Examples) {
        "<command:example><maml:title>Example $((++$number))</maml:title><dev:code>$(ConvertTo-XmlText $example.Code)</dev:code>" +
        "<dev:remarks>$(ConvertTo-Paragraph $example.Text)</dev:remarks></command:example>"
    }
    "<command:command><command:details><command:name>$($help.Name)</command:name><command:verb>$verb</command:verb><command:noun>$noun</command:noun>" +
    "<maml:description>$(ConvertTo-Paragraph $help.Synopsis)</maml:description></command:details>" +
    "<maml:description>$(ConvertTo-Paragraph $help.Description)</maml:description>" +
    "<command:syntax><command:syntaxItem><maml:name>$($help.Name)</maml:name>$parameters</command:syntaxItem></command:syntax>" +
    "<command:parameters>$parameters</command:parameters><command:returnValues>$outputs</command:returnValues>" +
    "<command:examples>$(-join $examples)</command:examples></command:command>"
}

$schemas = 'http://schemas.microsoft.com/maml'
# Get-Help looks beside the manifest, and falls back to en-US under every culture.
$null = New-Item -ItemType Directory -Force "$Folder/en-US"
Set-Content "$Folder/en-US/GeostatPS.dll-Help.xml" @(
    "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
    $items
    '</helpItems>'
)
