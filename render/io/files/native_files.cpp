#include "render/io/files/native_files.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

#include <cerrno>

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

#else

std::FILE* create_new_file(const std::filesystem::path& path) {
    return std::fopen(path.c_str(), "wbx");
}

bool flush_to_disk(std::FILE* file) {
    // Some file systems cannot be asked to.
    return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}

#endif

}  // namespace virga
