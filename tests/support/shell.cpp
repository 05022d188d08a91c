#include "tests/support/shell.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <random>

#include "render/io/files/file_io.hpp"

namespace virga::test {

Folder::Folder()
    : path_(std::filesystem::temp_directory_path() / fmt::format("virga-test-{:08x}", std::random_device{}())) {
    std::filesystem::create_directories(path_);
}

Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string Folder::read(const std::string& name) const {
    return read_file(path_ / name, std::size_t{1} << 28U);
}

void Folder::write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    write_file(path_ / name, bytes);
}

Outcome Folder::run(const std::string& command) const {
    const int status = std::system(fmt::format("cd '{}' && ({}) >.out 2>.err", path_.string(), command).c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

Outcome Folder::virga(const std::string& arguments) const {
    return run(fmt::format("env -u DISPLAY -u WAYLAND_DISPLAY '{}' {}", VIRGA_BINARY, arguments));
}

}  // namespace virga::test
