#pragma once

#include <glm/vec2.hpp>
#include <string>
#include <vector>

namespace virga {

/// What the window remembers between runs. A missing or damaged file gives the defaults.
struct Settings {
    static constexpr glm::vec2 panel_widths_em{18, 60};
    static constexpr glm::vec2 timeline_heights_em{6, 40};

    std::vector<std::string> recent_files;
    /// Those that the user has let scenes open.
    std::vector<std::string> servers;
    std::string page;
    /// The tier last chosen, for a start with a preset; or nothing.
    std::string quality;
    float panel_width_em = 23;
    bool timeline = true;
    float timeline_height_em = 10;
    bool thirds = false;

    static Settings load();
    /// Settings are a convenience, so a failure is only logged.
    void save() const;
    void note_recent(const std::string& path);

    bool operator==(const Settings&) const = default;
};

}  // namespace virga
