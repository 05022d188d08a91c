#include "app/platform/system.hpp"

#include <cerrno>
#include <cstdlib>

#ifdef _WIN32
#define NOMINMAX
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>

#include <csignal>
#endif

namespace virga {
namespace {

std::filesystem::path environment_path(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace

#ifdef _WIN32

bool stderr_is_terminal() {
    return _isatty(_fileno(stderr)) != 0;
}

bool flush_to_disk(std::FILE* file) {
    return std::fflush(file) == 0 && _commit(_fileno(file)) == 0;
}

int process_id() {
    return static_cast<int>(GetCurrentProcessId());
}

bool process_is_running(int id) {
    const HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, static_cast<DWORD>(id));
    if (process == nullptr) return false;
    const bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return running;
}

std::filesystem::path settings_folder() {
    return environment_path("APPDATA") / "Virga";
}

std::filesystem::path state_folder() {
    return environment_path("LOCALAPPDATA") / "Virga";
}

std::filesystem::path cache_folder() {
    return state_folder() / "cache";
}

#else

namespace {

std::filesystem::path xdg_folder(const char* variable, const char* under_home) {
    const std::filesystem::path given = environment_path(variable);
    return (given.is_absolute() ? given : environment_path("HOME") / under_home) / "virga";
}

}  // namespace

bool stderr_is_terminal() {
    return isatty(fileno(stderr)) != 0;
}

bool flush_to_disk(std::FILE* file) {
    // Some file systems cannot be asked to.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

int process_id() {
    return getpid();
}

bool process_is_running(int id) {
    // Signal 0 only asks.
    return id > 0 && (kill(id, 0) == 0 || errno == EPERM);
}

std::filesystem::path settings_folder() {
    return xdg_folder("XDG_CONFIG_HOME", ".config");
}

std::filesystem::path state_folder() {
    return xdg_folder("XDG_STATE_HOME", ".local/state");
}

std::filesystem::path cache_folder() {
    return xdg_folder("XDG_CACHE_HOME", ".cache");
}

#endif

}  // namespace virga
