/* DimTruss.exe, and with CONSOLE bin\dimtruss.exe. Python runs inside this process, so that the taskbar and
   the Task Manager show DimTruss. There is no C runtime: `start` is the entry point. */

#include <windows.h>
#include <shellapi.h>

#define LONGEST_PATH 32768
#define NO_VERDICT 2

static WCHAR path[LONGEST_PATH + 64];

static void go_up(void) {
    int end = lstrlenW(path);
    while (end > 0 && path[end] != L'\\') end--;
    path[end] = 0;
}

static void fail(void) {
#ifdef CONSOLE
    static const char message[] = "Error: the folder \"runtime\" of DimTruss is missing or damaged. "
                                  "Install DimTruss again, or extract the whole zip.\r\n";
    DWORD written;
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), message, sizeof message - 1, &written, NULL);
#else
    MessageBoxW(NULL,
        PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_HUNGARIAN
            ? L"A DimTruss „runtime” mappája hiányzik vagy sérült.\n\n"
              L"Telepítse újra a programot, vagy csomagolja ki a teljes zip-fájlt."
            : L"The folder “runtime” of DimTruss is missing or damaged.\n\n"
              L"Install DimTruss again, or extract the whole zip.",
        L"DimTruss", MB_ICONERROR);
#endif
    ExitProcess(NO_VERDICT);
}

void start(void) {
    GetModuleFileNameW(NULL, path, LONGEST_PATH);
    go_up();
#ifdef CONSOLE
    go_up();
#endif
    lstrcatW(path, L"\\runtime");
    /* Python's modules look here for Microsoft's runtime. */
    AddDllDirectory(path);
    lstrcatW(path, L"\\" PYTHON_NAME L".dll");
    HMODULE python =
        LoadLibraryExW(path, NULL, LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR | LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    FARPROC python_main = python ? GetProcAddress(python, "Py_Main") : NULL;
    if (!python_main) fail();

    int count;
    WCHAR **given = CommandLineToArgvW(GetCommandLineW(), &count);
    WCHAR **arguments = LocalAlloc(LPTR, (count + 4) * sizeof *arguments);
    if (!given || !arguments) fail();
    arguments[0] = given[0];
    arguments[1] = L"-m";
    arguments[2] = L"dimtruss_start";
#ifdef CONSOLE
    arguments[3] = L"python.exe";
#else
    arguments[3] = L"pythonw.exe";
#endif
    for (int index = 1; index < count; index++) arguments[index + 3] = given[index];
    ExitProcess(((int (*)(int, WCHAR **))(void *)python_main)(count + 3, arguments));
}
