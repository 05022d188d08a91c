#include "app/editor/document/autosave.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "app/platform/system.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/files/native_files.hpp"
#include "render/io/scene/scene_writer.hpp"

namespace virga {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view prefix = "autosave-";

/// An id alone will not do, as another program may have it by the next start.
std::string autosave_name(int id) {
    return fmt::format("{}{}-{}.toml", prefix, id, process_stamp(id));
}

fs::path own_path() {
    return state_folder() / utf8_path(autosave_name(process_id()));
}

/// The first line is a comment that holds it, as a JSON string.
std::string name_in(const fs::path& path) {
    constexpr std::size_t longest_line = 4096;
    try {
        const std::string start = read_start_of_file(path, longest_line);
        return nlohmann::json::parse(start.substr(1, start.find('\n') - 1)).get<std::string>();
    } catch (const std::exception&) {
        return "";
    }
}

}  // namespace

void write_autosave(const Scene& scene, const std::string& name) {
    fs::create_directories(state_folder());
    write_file(
        own_path(),
        fmt::format("# {}\n{}", nlohmann::json(name).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace),
                    format_scene(scene)));
}

void remove_autosave() {
    std::error_code ignored;
    fs::remove(own_path(), ignored);
}

std::vector<Autosave> abandoned_autosaves() {
    using Clock = std::chrono::system_clock;
    std::vector<Autosave> found;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(state_folder(), ignored)) {
        const std::string name = utf8_name(entry.path()).value_or("");
        if (!name.starts_with(prefix)) continue;
        int id = 0;
        std::from_chars(name.data() + prefix.size(), name.data() + name.size(), id);
        if (name == autosave_name(id)) continue;
        // Not every library can convert the files' clock.
        const auto age = fs::file_time_type::clock::now() - entry.last_write_time(ignored);
        found.push_back(
            {entry.path(), name_in(entry.path()), Clock::now() - std::chrono::duration_cast<Clock::duration>(age)});
    }
    std::ranges::sort(found, std::greater(), &Autosave::written);
    return found;
}

}  // namespace virga
