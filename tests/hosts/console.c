// For Windows: runs a command on a new console, perhaps presses Ctrl-C once the file `started` exists, and writes its
// status and the screen to screen.txt.

#include <stdio.h>
#include <wchar.h>
#include <windows.h>

static BOOL WINAPI carry_on(DWORD event) {
    return event == CTRL_C_EVENT;
}

static HANDLE open_console(const wchar_t *name) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    return CreateFileW(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                       OPEN_EXISTING, 0, NULL);
}

static int watch(wchar_t *command, BOOL interrupts) {
    HANDLE screen = open_console(L"CONOUT$");
    STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES, .hStdInput = open_console(L"CONIN$"),
                          .hStdOutput = screen, .hStdError = screen};
    PROCESS_INFORMATION child;
    DWORD status, mode, length;
    SetConsoleCtrlHandler(carry_on, TRUE);
    SetConsoleMode(screen, ENABLE_PROCESSED_OUTPUT | ENABLE_WRAP_AT_EOL_OUTPUT);
    if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) return 1;
    if (interrupts) {
        while (GetFileAttributesW(L"started") == INVALID_FILE_ATTRIBUTES)
            if (WaitForSingleObject(child.hProcess, 50) != WAIT_TIMEOUT) return 2;
        Sleep(300);
        GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    }
    if (WaitForSingleObject(child.hProcess, 60000) == WAIT_TIMEOUT) TerminateProcess(child.hProcess, 99);
    GetExitCodeProcess(child.hProcess, &status);
    GetConsoleMode(screen, &mode);

    FILE *file = fopen("screen.txt", "wb");
    fprintf(file, "status %lu, sequences %d\n", status, !!(mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING));
    for (SHORT row = 0; row < 12; row++) {
        wchar_t line[80];
        char bytes[240];
        ReadConsoleOutputCharacterW(screen, line, 80, (COORD){0, row}, &length);
        while (length > 0 && line[length - 1] == L' ') length--;
        fprintf(file, "%.*s\n", WideCharToMultiByte(CP_UTF8, 0, line, length, bytes, sizeof bytes, NULL, NULL), bytes);
    }
    return fclose(file);
}

int wmain(int count, wchar_t **words) {
    if (count != 3) return 3;
    if (GetEnvironmentVariableW(L"ON_OWN_CONSOLE", NULL, 0)) return watch(words[1], wcscmp(words[2], L"interrupt") == 0);

    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION copy;
    DWORD status;
    SetEnvironmentVariableW(L"ON_OWN_CONSOLE", L"1");
    if (!CreateProcessW(NULL, GetCommandLineW(), NULL, NULL, FALSE, CREATE_NO_WINDOW, NULL, NULL, &start, &copy)) return 4;
    WaitForSingleObject(copy.hProcess, INFINITE);
    GetExitCodeProcess(copy.hProcess, &status);
    return (int)status;
}
