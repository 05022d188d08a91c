#include "app/editor/document/settings.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/platform/system.hpp"
#include "render/base/utf8_path.hpp"
#include "render/io/files/file_io.hpp"

namespace virga {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Settings, recent_files, servers, page, quality, panel_width_em,
                                                timeline, timeline_height_em, thirds)

Settings Settings::load() {
    try {
        auto settings = nlohmann::json::parse(read_file(settings_folder() / "settings.json", std::size_t{1} << 20U))
                            .get<Settings>();
        settings.panel_width_em = std::clamp(settings.panel_width_em, panel_widths_em.x, panel_widths_em.y);
        settings.timeline_height_em =
            std::clamp(settings.timeline_height_em, timeline_heights_em.x, timeline_heights_em.y);
        return settings;
    } catch (const std::exception&) {
        return {};
    }
}

void Settings::save() const {
    try {
        std::filesystem::create_directories(settings_folder());
        write_file(settings_folder() / "settings.json",
                   nlohmann::json(*this).dump(2, ' ', false, nlohmann::json::error_handler_t::replace));
    } catch (const std::exception& error) {
        spdlog::warn("{}", error.what());
    }
}

void Settings::note_recent(const std::string& path) {
    constexpr std::size_t most = 10;
    const std::string whole = std::filesystem::absolute(utf8_path(path)).lexically_normal().string();
    std::erase(recent_files, whole);
    recent_files.insert(recent_files.begin(), whole);
    recent_files.resize(std::min(recent_files.size(), most));
}

}  // namespace virga
