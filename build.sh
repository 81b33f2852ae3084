#!/usr/bin/env bash
# Restores the pinned PowerShell, then runs a task of build.ps1.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1
[ -t 1 ] || export NO_COLOR=1 TERM=dumb
dotnet tool restore --verbosity quiet > /dev/null
exec dotnet pwsh -NoLogo -NoProfile -NonInteractive -File build.ps1 "$@"
