@echo off
rem Restores the pinned PowerShell, then runs a task of build.ps1.
setlocal
cd /d "%~dp0"
set DOTNET_NOLOGO=1
dotnet tool restore --verbosity quiet > nul || exit /b 1
dotnet pwsh -NoLogo -NoProfile -NonInteractive -ExecutionPolicy Bypass -File build.ps1 %*
exit /b %errorlevel%
