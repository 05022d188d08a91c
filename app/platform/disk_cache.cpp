#include "app/platform/disk_cache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t checksum_digits = 16;
constexpr std::string_view cache_ending = ".texels";

std::string checksum(std::string_view bytes) {
    return fmt::format("{:016x}", gl::Signature{}.add_text(bytes).value());
}

void remove_oldest(const fs::path& folder, std::size_t most_files) {
    std::vector<fs::directory_entry> files;
    std::copy_if(fs::directory_iterator(folder), {}, std::back_inserter(files),
                 [](const auto& file) { return file.path().extension() == utf8_path(cache_ending); });
    if (files.size() <= most_files) return;
    std::ranges::sort(files, std::greater{}, [](const fs::directory_entry& file) { return file.last_write_time(); });
    for (std::size_t i = most_files; i < files.size(); ++i) fs::remove(files[i]);
}

}  // namespace

gl::BlobCache disk_cache(const fs::path& folder, std::size_t most_files) {
    const auto path_of = [folder](gl::Signature key) {
        return folder / utf8_path(fmt::format("{:016x}{}", key.value(), cache_ending));
    };
    const auto load = [path_of](gl::Signature key) -> std::optional<std::string> {
        try {
            std::string bytes = read_file(path_of(key), std::size_t{64} << 20U);
            const std::string stored = bytes.substr(bytes.size() - checksum_digits);
            bytes.resize(bytes.size() - checksum_digits);
            return checksum(bytes) == stored ? std::optional(std::move(bytes)) : std::nullopt;
        } catch (const std::exception&) {
            return std::nullopt;
        }
    };
    const auto store = [=](gl::Signature key, const std::string& bytes) {
        try {
            fs::create_directories(folder);
            write_file(path_of(key), bytes + checksum(bytes));
            remove_oldest(folder, most_files);
        } catch (const std::runtime_error&) {
            // The next start is merely slower.
        }
    };
    return {load, store};
}

void keep_on_disk(gl::PassRunner& runner, const fs::path& folder) {
    constexpr std::size_t most_textures = 20;
    constexpr std::size_t most_programs = 2000;
    runner.set_cache(disk_cache(folder, most_textures));
    runner.shaders().set_binary_cache(disk_cache(folder / "programs", most_programs));
}

}  // namespace virga
