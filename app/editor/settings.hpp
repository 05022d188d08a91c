#pragma once

#include <string>
#include <vector>

namespace virga {

/// What the window remembers between runs. A missing or damaged file gives the defaults.
struct Settings {
    std::vector<std::string> recent_files;
    std::string page;
    float panel_width_em = 25;
    bool timeline = false;

    static Settings load();
    /// Settings are a convenience, so a failure is only logged.
    void save() const;
    void note_recent(const std::string& path);

    bool operator==(const Settings&) const = default;
};

}  // namespace virga
