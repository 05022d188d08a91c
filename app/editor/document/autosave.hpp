// A copy of unsaved work that outlives a crash. Each running Virga has a file of its own.
#pragma once

#include <chrono>
#include <filesystem>

#include "render/scene/scene.hpp"

namespace virga {

struct Autosave {
    std::filesystem::path path;
    std::string name;  ///< Of its document.
    std::chrono::system_clock::time_point written;
};

void write_autosave(const Scene& scene, const std::string& name);
void remove_autosave();

/// Those of each Virga that is no longer running, the newest first.
std::vector<Autosave> abandoned_autosaves();

}  // namespace virga
