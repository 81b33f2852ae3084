BeforeAll {
    . "$PSScriptRoot/../Setup.ps1"
    Import-GeostatData -Example JuraValidation | ConvertTo-NormalScore Co, Ni | Select-Object Co_NS, Ni_NS | Export-GeostatData TestDrive:/scores.dat
    $null = New-Item -ItemType Directory TestDrive:/par
    Set-Content TestDrive:/par/run.par 'START OF PARAMETERS:', 'scores.dat', '2', '1 2', '0', '69069', '1', 'mapped.out'
}

Describe 'Invoke-GslibProgram' {
    It 'asks for the program when neither the title nor the name says it' {
        { Invoke-GslibProgram TestDrive:/par/run.par } | Should -Throw '*-Program*' -ErrorId 'UnknownProgram,*'
    }

    It 'looks for files beside the parameter file' {
        { Invoke-GslibProgram TestDrive:/par/run.par msnt } | Should -Throw '*par?scores.dat*-WorkingDirectory*' -ErrorId 'FileNotFound,*'
    }

    It 'writes the file that is named, and nothing with -WhatIf' {
        Invoke-GslibProgram TestDrive:/par/run.par msnt -WorkingDirectory TestDrive:/ -WhatIf
        'TestDrive:/mapped.out' | Should -Not -Exist
        (Invoke-GslibProgram TestDrive:/par/run.par msnt -WorkingDirectory TestDrive:/ | Import-GeostatData).Ni_NS_MSNT.Count | Should -Be 100
    }
}
