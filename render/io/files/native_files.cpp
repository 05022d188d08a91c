#include "render/io/files/native_files.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

#include <array>
#include <cerrno>
#include <cstdlib>

namespace virga {

std::optional<std::string> utf8_name(const std::filesystem::path& path) {
    try {
        return path.filename().string();
    } catch (const std::system_error&) {
        return std::nullopt;
    }
}

#ifdef _WIN32

std::FILE* create_new_file(const std::filesystem::path& path) {
    const int file = _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return file < 0 ? nullptr : _fdopen(file, "wb");
}

bool flush_to_disk(std::FILE* file) {
    return std::fflush(file) == 0 && _commit(_fileno(file)) == 0;
}

std::FILE* open_locked(const std::filesystem::path& path) {
    return _wfsopen(path.c_str(), L"abN", _SH_DENYWR);
}

std::string machine_name() {
    return environment_path("COMPUTERNAME").string();
}

std::filesystem::path environment_path(const char* name) {
    const wchar_t* const value = _wgetenv(std::filesystem::path(name).c_str());
    return value == nullptr ? L"" : value;
}

std::filesystem::path home_folder() {
    return environment_path("USERPROFILE");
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

std::FILE* create_new_file(const std::filesystem::path& path) {
    return std::fopen(path.c_str(), "wbx");
}

bool flush_to_disk(std::FILE* file) {
    // Some file systems cannot be asked to.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

std::FILE* open_locked(const std::filesystem::path& path) {
    std::FILE* const file = std::fopen(path.c_str(), "abe");
    if (file == nullptr || flock(fileno(file), LOCK_EX | LOCK_NB) == 0) return file;
    std::fclose(file);
    return nullptr;
}

std::string machine_name() {
    std::array<char, 256> name{};
    gethostname(name.data(), name.size() - 1);
    return name.data();
}

std::filesystem::path environment_path(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

std::filesystem::path home_folder() {
    return environment_path("HOME");
}

namespace {

std::filesystem::path xdg_folder(const char* variable, const char* under_home) {
    const std::filesystem::path given = environment_path(variable);
    return (given.is_absolute() ? given : home_folder() / under_home) / "virga";
}

}  // namespace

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
