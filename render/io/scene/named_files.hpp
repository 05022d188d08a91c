// The files that a scene's paths name.
#pragma once

#include <filesystem>

#include "render/base/progress.hpp"
#include "render/scene/parameter.hpp"

namespace virga {

/// Reads what a path parameter is about to name, or forgets it for an empty path. Throws InputError, but a model that
/// is not there only has its fault noted. A cloud volume is read later, by a VolumeLibrary.
void load_named_file(Scene& scene, const Slot& slot, const std::filesystem::path& path, const OnProgress& on_progress);

/// Throws InputError for a model that is shown but is not there.
void check_models(const Scene& scene);

/// Of what is not shown as the scene's files have it.
std::vector<std::string> file_warnings(const Scene& scene);

}  // namespace virga
