; The installer, for one user and without an administrator. building.py defines the names in capitals.

Target amd64-unicode
!ifdef QUICK
  SetCompress off
!else
  SetCompressor /SOLID lzma
  SetCompressorDictSize 32
!endif
SetDateSave off
RequestExecutionLevel user
ManifestDPIAware true

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\DimTruss"
!define CLASSES "Software\Classes"
!define KIND "DimTruss.Project"
!define FILE_LIST "runtime\installed-files.txt"
!define REFUSED 2
!define IN_USE 3

Name "DimTruss"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\DimTruss"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"
BrandingText "DimTruss ${VERSION}"
VIProductVersion "${FOUR_NUMBERS}"
VIAddVersionKey /LANG=0 "ProductName" "DimTruss"
VIAddVersionKey /LANG=0 "ProductVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "FileDescription" "DimTruss Setup"
VIAddVersionKey /LANG=0 "FileVersion" "${VERSION}"
VIAddVersionKey /LANG=0 "LegalCopyright" ""

!define MUI_ICON "${WORK}/dimtruss.ico"
!define MUI_UNICON "${WORK}/dimtruss.ico"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${WORK}/side.bmp"
!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_LANGDLL_WINDOWTITLE "DimTruss"
!define MUI_LANGDLL_INFO "Language / Nyelv"
!define MUI_LANGDLL_REGISTRY_ROOT HKCU
!define MUI_LANGDLL_REGISTRY_KEY "${ENTRY}"
!define MUI_LANGDLL_REGISTRY_VALUENAME "SetupLanguage"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_FUNCTION Start
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(WhatStays)"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_COMPONENTS
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE RefuseUnfitFolder
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Hungarian
!insertmacro MUI_RESERVEFILE_LANGDLL

!macro Text name english hungarian
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_HUNGARIAN} "${hungarian}"
!macroend
!insertmacro Text Welcome \
  "This installs DimTruss ${VERSION} for you alone. It needs no administrator.$\n$\nAn earlier version is \
  replaced. Your projects and settings stay as they are.$\n$\nThe engineer who signs a design remains \
  responsible for it." \
  "A DimTruss ${VERSION} csak az Ön fiókjába települ, rendszergazdai jog nem kell hozzá.$\n$\nA korábbi \
  változatot lecseréli. A projektek és a beállítások megmaradnak.$\n$\nA tervért az azt aláíró mérnök felel."
!insertmacro Text Program "DimTruss" "DimTruss"
!insertmacro Text OnPath "Command line on the PATH" "Parancssor a PATH-ban"
!insertmacro Text ProjectFile "DimTruss project" "DimTruss-projekt"
!insertmacro Text WhatStays \
  "DimTruss will be removed. Your projects and settings stay, even those in this folder." \
  "A DimTruss eltávolítása következik. A projektek és a beállítások megmaradnak, ebben a mappában is."
!insertmacro Text Running \
  "DimTruss is running. Save your work, close all its windows and commands, and try again." \
  "A DimTruss fut. Mentse a munkáját, zárja be minden ablakát és parancsát, majd próbálja újra."
!insertmacro Text ReadOnly \
  "You may not write to $INSTDIR. Choose a folder of your own." \
  "Nincs írási joga ebbe a mappába: $INSTDIR. Válasszon saját mappát."
!insertmacro Text TooLong \
  "This folder's path is too long. Choose one of at most ${LONGEST_FOLDER} characters." \
  "A mappa elérési útja túl hosszú. Legfeljebb ${LONGEST_FOLDER} karakteres lehet."
!insertmacro Text Occupied \
  "$INSTDIR holds another program, or an extracted DimTruss, whose files would be overwritten. Choose \
  another folder." \
  "Ebben a mappában másik program vagy egy kicsomagolt DimTruss van, amelynek fájljait a telepítés \
  felülírná: $INSTDIR. Válasszon másik mappát."
!insertmacro Text Unpacking "Unpacking. This takes a while." "Kicsomagolás. Ez eltart egy ideig."
!insertmacro Text TooOld \
  "DimTruss needs Windows 10 (version 1809) or later." \
  "A DimTruss futtatásához Windows 10 (1809-es verzió) vagy újabb szükséges."
!insertmacro Text NoPath \
  "DimTruss is installed, but $INSTDIR\bin could not be put on the PATH." \
  "A DimTruss települt, de ez a mappa nem került be a PATH-ba: $INSTDIR\bin"

; The folder of the installation that is to be removed, if any.
Var Old

!macro Refuse text status
  MessageBox MB_OK|MB_ICONSTOP "${text}" /SD IDOK
  SetErrorLevel ${status}
  Abort
!macroend

; Windows lets nobody write to a program that is running. Sets $0 to 1 if it is.
!macro SeeIfRunning file
  ${If} ${FileExists} "${file}"
    ClearErrors
    FileOpen $1 "${file}" a
    ${If} ${Errors}
      StrCpy $0 1
    ${Else}
      FileClose $1
    ${EndIf}
  ${EndIf}
!macroend

!macro ChangePath folder change
  ; ExecWait leaves $0 as it is if the program cannot start.
  StrCpy $0 1
  ExecWait '"${folder}\runtime\pythonw.exe" -m dimtruss_path ${change}' $0
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro SharedFunctions un
  Function ${un}WaitUntilClosed
    ${Do}
      StrCpy $0 0
      !insertmacro SeeIfRunning "$Old\DimTruss.exe"
      !insertmacro SeeIfRunning "$Old\bin\dimtruss.exe"
      !insertmacro SeeIfRunning "$Old\runtime\python.exe"
      !insertmacro SeeIfRunning "$Old\runtime\pythonw.exe"
      ${If} $0 == 0
        Return
      ${EndIf}
    ${LoopWhile} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY`
    SetErrorLevel ${IN_USE}
    Quit
  FunctionEnd

  ; Only what the old installation lists, so that whatever else is in its folder stays.
  Function ${un}RemoveOld
    ${IfNot} ${FileExists} "$Old\${FILE_LIST}"
      Return
    ${EndIf}
    ReadRegDWORD $0 HKCU "${ENTRY}" "OnPath"
    ${If} $0 == 1
      !insertmacro ChangePath $Old remove
    ${EndIf}
    SetOutPath $TEMP
    FileOpen $0 "$Old\${FILE_LIST}" r
    ${Do}
      StrCpy $1 ""
      FileReadUTF16LE $0 $1
      StrCpy $1 $1 -2
      ${If} $1 == ""
        ${Break}
      ${EndIf}
      StrCpy $2 $1 "" -1
      ${If} $2 == "\"
        RMDir "$Old\$1"
      ${Else}
        Delete "$Old\$1"
      ${EndIf}
    ${Loop}
    FileClose $0
    Delete "$Old\Uninstall.exe"
    ; Run in place, with _?=, it cannot delete itself. The list then stays, to mark the folder as ours.
    ${IfNot} ${FileExists} "$Old\Uninstall.exe"
      Delete "$Old\${FILE_LIST}"
    ${EndIf}
    RMDir "$Old\runtime"
    RMDir $Old
  FunctionEnd
!macroend
!insertmacro SharedFunctions ""
!insertmacro SharedFunctions "un."

Function RefuseUnfitFolder
  StrLen $0 $INSTDIR
  ${If} $0 > ${LONGEST_FOLDER}
    !insertmacro Refuse "$(TooLong)" ${REFUSED}
  ${EndIf}
  ${IfNot} ${FileExists} "$INSTDIR\${FILE_LIST}"
    ${If} ${FileExists} "$INSTDIR\DimTruss.exe"
    ${OrIf} ${FileExists} "$INSTDIR\Uninstall.exe"
    ${OrIf} ${FileExists} "$INSTDIR\bin\dimtruss.exe"
    ${OrIf} ${FileExists} "$INSTDIR\runtime\python.exe"
      !insertmacro Refuse "$(Occupied)" ${REFUSED}
    ${EndIf}
  ${EndIf}
  ClearErrors
  CreateDirectory "$INSTDIR\dimtruss-setup.tmp"
  ${If} ${Errors}
    !insertmacro Refuse "$(ReadOnly)" ${REFUSED}
  ${EndIf}
  RMDir "$INSTDIR\dimtruss-setup.tmp"
  RMDir $INSTDIR
  SetErrorLevel 0
FunctionEnd

Section "$(Program)"
  SectionIn RO
  Call RefuseUnfitFolder
  ; The installation on record may be in another folder, and this folder may hold one that is not on record.
  StrCpy $Old $INSTDIR
  Call WaitUntilClosed
  ReadRegStr $Old HKCU "${ENTRY}" "InstallLocation"
  ${If} $Old != ""
    Call WaitUntilClosed
    Call RemoveOld
  ${EndIf}
  StrCpy $Old $INSTDIR
  Call RemoveOld

  ; These come first, so that an installation that is cut short can still be removed.
  SetOutPath "$INSTDIR\runtime"
  File "${WORK}/installed-files.txt"
  ; The uninstaller is last in the archive, so the bar stands still until all is unpacked.
  DetailPrint "$(Unpacking)"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  WriteRegStr HKCU "${ENTRY}" "DisplayName" "DimTruss"
  WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\DimTruss.exe"
  WriteRegStr HKCU "${ENTRY}" "InstallLocation" $INSTDIR
  WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" "QuietUninstallString" '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" "EstimatedSize" ${SIZE_KB}
  WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
  WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
  WriteRegDWORD HKCU "${ENTRY}" "OnPath" 0

  SetOutPath $INSTDIR
  AllowSkipFiles off
  File /r "${WORK}/DimTruss/*"

  WriteRegStr HKCU "${CLASSES}\.dimtruss" "" "${KIND}"
  WriteRegStr HKCU "${CLASSES}\${KIND}" "" "$(ProjectFile)"
  WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "$INSTDIR\DimTruss.exe,0"
  WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"$INSTDIR\DimTruss.exe" "%1"'
  ${RefreshShellIcons}
  ; The shortcut starts in this folder.
  SetOutPath $DOCUMENTS
  CreateShortcut "$SMPROGRAMS\DimTruss.lnk" "$INSTDIR\DimTruss.exe"
SectionEnd

Section /o "$(OnPath)" PathSection
  !insertmacro ChangePath $INSTDIR add
  ${If} $0 == 0
    WriteRegDWORD HKCU "${ENTRY}" "OnPath" 1
  ${Else}
    MessageBox MB_OK|MB_ICONEXCLAMATION "$(NoPath)" /SD IDOK
  ${EndIf}
SectionEnd

Function .onInit
  ${IfNot} ${AtLeastWin10}
  ${OrIfNot} ${AtLeastBuild} 17763
    !insertmacro Refuse "$(TooOld)" ${REFUSED}
  ${EndIf}
  !insertmacro MUI_LANGDLL_DISPLAY
  ReadRegDWORD $1 HKCU "${ENTRY}" "OnPath"
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 "/ADDTOPATH" $0
  ${IfNot} ${Errors}
  ${OrIf} $1 == 1
    SectionSetFlags ${PathSection} ${SF_SELECTED}
  ${EndIf}
FunctionEnd

Function Start
  Exec '"$INSTDIR\DimTruss.exe"'
FunctionEnd

Function un.onInit
  ReadRegStr $0 HKCU "${ENTRY}" "SetupLanguage"
  ${If} $0 != ""
    StrCpy $LANGUAGE $0
  ${EndIf}
FunctionEnd

Section Uninstall
  StrCpy $Old $INSTDIR
  Call un.WaitUntilClosed
  Call un.RemoveOld
  ; A copy of the folder must not take the entries of the installation that is on record.
  ReadRegStr $0 HKCU "${ENTRY}" "InstallLocation"
  ${If} $0 == $INSTDIR
    Delete "$SMPROGRAMS\DimTruss.lnk"
    ReadRegStr $0 HKCU "${CLASSES}\.dimtruss" ""
    ${If} $0 == "${KIND}"
      DeleteRegValue HKCU "${CLASSES}\.dimtruss" ""
      DeleteRegKey /ifempty HKCU "${CLASSES}\.dimtruss"
    ${EndIf}
    DeleteRegKey HKCU "${CLASSES}\${KIND}"
    DeleteRegKey HKCU "${ENTRY}"
    ${RefreshShellIcons}
  ${EndIf}
SectionEnd
