# The draw kernel beside this machine's memory bandwidth.
dotnet run --project "$PSScriptRoot/Kernel" --configuration Release
exit $LASTEXITCODE
