; The Windows installer. scripts/build_application.py defines Version, Application and Icon.

[Setup]
; Never change the id: by it, a new version replaces the old one.
AppId=mei-frbr
AppName=mei-frbr
AppVersion={#Version}
DefaultDirName={autopf}\mei-frbr
DisableProgramGroupPage=yes
; Many users have no administrator's rights on their institution's computer.
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
; Qt 6 needs Windows 10, version 1809.
MinVersion=10.0.17763
SetupIconFile={#Icon}
UninstallDisplayIcon={app}\mei-frbr-editor.exe
SolidCompression=yes
WizardStyle=modern

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "de"; MessagesFile: "compiler:Languages\German.isl"

[Tasks]
Name: "desktopicon"; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[InstallDelete]
; The libraries of the version before.
Type: filesandordirs; Name: "{app}\_internal"; Check: IsInstalled

[Files]
Source: "{#Application}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\mei-frbr"; Filename: "{app}\mei-frbr-editor.exe"
Name: "{autodesktop}\mei-frbr"; Filename: "{app}\mei-frbr-editor.exe"; Tasks: desktopicon

[Run]
Filename: "{app}\mei-frbr-editor.exe"; Description: "{cm:LaunchProgram,mei-frbr}"; Flags: nowait postinstall skipifsilent

[Code]
function IsInstalled: Boolean;
begin
  Result := FileExists(ExpandConstant('{app}\mei-frbr-editor.exe'));
end;
