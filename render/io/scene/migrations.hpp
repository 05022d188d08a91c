// How the scenes of earlier releases are read, so that their land and their clouds stay as they were.
#pragma once

#include <set>

#include "render/assets/assets.hpp"

namespace virga {

inline constexpr int scene_version = 4;

/// One file of a chain of bases.
struct GivenScene {
    int version = scene_version;
    /// The values and the lists that it sets, such as "terrain.heightmap", "models" and "models.0.file".
    std::set<std::string> keys{};
    /// Presets are always of the newest version, so a step must undo in them whatever that version has changed.
    bool is_over_preset = false;
};

/// For a scene that has had the file laid over its base.
void migrate(Scene& scene, const GivenScene& given);

/// The version of a base that gives none, by that of the file that names it.
int unmarked_base_version(int naming_version);

/// Of what a scene of that version keeps, and today's would not. A height map's are among its warnings.
std::vector<std::string> migration_notices(const Scene& scene, const Assets& assets, int version);

}  // namespace virga
