// A copy of unsaved work that outlives a crash. Each running Virga has a file of its own.
#pragma once

#include <filesystem>
#include <optional>

#include "render/scene/scene.hpp"

namespace virga {

void write_autosave(const Scene& scene);
void remove_autosave();

/// The newest autosave of a Virga that is no longer running.
std::optional<std::filesystem::path> find_abandoned_autosave();

}  // namespace virga
