#include "app/editor/autosave.hpp"

#include <fmt/format.h>

#include <charconv>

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

}  // namespace

void write_autosave(const Scene& scene) {
    fs::create_directories(state_folder());
    write_file(own_path(), format_scene(scene));
}

void remove_autosave() {
    std::error_code ignored;
    fs::remove(own_path(), ignored);
}

std::optional<fs::path> find_abandoned_autosave() {
    std::optional<fs::path> newest;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(state_folder(), ignored)) {
        const std::string name = utf8_name(entry.path()).value_or("");
        if (!name.starts_with(prefix)) continue;
        int id = 0;
        std::from_chars(name.data() + prefix.size(), name.data() + name.size(), id);
        if (name == autosave_name(id)) continue;
        if (!newest || entry.last_write_time(ignored) > fs::last_write_time(*newest, ignored)) newest = entry.path();
    }
    return newest;
}

}  // namespace virga
