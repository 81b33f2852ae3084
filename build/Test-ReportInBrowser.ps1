# Opens a report in headless Chromium and works it. Without one, it first runs a small model of drillholes in two domains.
param([string] $Report = '')

$browser = Get-Command chromium, chromium-browser, google-chrome, chrome, msedge -CommandType Application -ErrorAction Ignore | Select-Object -First 1
$executable = $env:PUPPETEER_EXECUTABLE_PATH ?? ($browser ? $browser.Source : '')
if (-not $executable) {
    throw "No Chromium was found. Install it, as with 'apt-get install chromium', or set PUPPETEER_EXECUTABLE_PATH to Chrome or Edge."
}

$folder = (New-Item -ItemType Directory -Force out/browser).FullName
if (-not $Report) {
    Invoke-Script "$PSScriptRoot/../examples/drillhole-model.ps1" -Folder $folder
    $Report = "$folder/model.run/report.html"
}
Invoke-Dotnet run --project tests/Browser --configuration Release '--' "$executable" $Report $folder
