#include "app/platform/system.hpp"

#include <fcntl.h>

#include <cerrno>
#include <clocale>
#include <cstdlib>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <io.h>
#include <sys/stat.h>
#include <windows.h>
// After windows.h, which it needs.
#include <shellapi.h>
#else
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <sstream>
#endif

namespace virga {

#ifdef _WIN32

std::vector<std::string> start_in_utf8(int /*argc*/, char** /*argv*/) {
    // Microsoft's library makes strings of paths by this. GCC's always makes UTF-8.
    std::setlocale(LC_CTYPE, ".UTF8");
    SetConsoleOutputCP(CP_UTF8);
    int count = 0;
    wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, nullptr, 0, nullptr, nullptr);
        std::string& narrow = arguments.emplace_back(static_cast<std::size_t>(size), '\0');
        WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, narrow.data(), size, nullptr, nullptr);
        narrow.pop_back();
    }
    LocalFree(wide);
    return arguments;
}

void show_last_words(const std::string& message) {
    MessageBoxA(nullptr, message.c_str(), "Virga", MB_ICONERROR);
}

std::filesystem::path system_font() {
    return environment_path("WINDIR") / "Fonts" / "segoeui.ttf";
}

bool stderr_is_terminal() {
    return _isatty(_fileno(stderr)) != 0;
}

int process_id() {
    return static_cast<int>(GetCurrentProcessId());
}

std::string process_stamp(int id) {
    const HANDLE process = OpenProcess(SYNCHRONIZE | PROCESS_QUERY_LIMITED_INFORMATION, FALSE, static_cast<DWORD>(id));
    if (process == nullptr) return "";
    FILETIME created{};
    FILETIME ignored{};
    const bool runs = WaitForSingleObject(process, 0) == WAIT_TIMEOUT &&
                      GetProcessTimes(process, &created, &ignored, &ignored, &ignored) != 0;
    CloseHandle(process);
    return runs ? std::to_string(created.dwHighDateTime) + '_' + std::to_string(created.dwLowDateTime) : "";
}

std::vector<std::filesystem::path> drives() {
    std::vector<std::filesystem::path> roots;
    const DWORD present = GetLogicalDrives();
    for (wchar_t letter = L'A'; letter <= L'Z'; ++letter) {
        if ((present >> (letter - L'A') & 1U) != 0) roots.emplace_back(std::wstring{letter} + L":\\");
    }
    return roots;
}

#else

std::vector<std::string> start_in_utf8(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

void show_last_words(const std::string& /*message*/) {}

std::filesystem::path system_font() {
    return "";
}

bool stderr_is_terminal() {
    return isatty(fileno(stderr)) != 0;
}

int process_id() {
    return getpid();
}

std::string process_stamp(int id) {
    // Signal 0 only asks.
    if (id <= 0 || (kill(id, 0) != 0 && errno != EPERM)) return "";
    // After the name, which may hold anything, the first field is its state, and the twentieth when it started.
    constexpr int start_field = 20;
    std::string line;
    std::getline(std::ifstream("/proc/" + std::to_string(id) + "/stat"), line);
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    std::string state;
    std::string started = "0";
    fields >> state;
    for (int field = 1; field < start_field; ++field) fields >> started;
    // A zombie has ended, though its parent has not yet asked how.
    return state == "Z" || state == "X" ? "" : started;
}

std::vector<std::filesystem::path> drives() {
    return {"/"};
}

#endif

}  // namespace virga
