#pragma once

#include <filesystem>

#include "render/assets/assets.hpp"

namespace virga {

struct PackedFiles {
    std::size_t count = 0;
    /// Those that a model or a height map brought in from outside its own folder, and that its user may not expect.
    std::vector<std::string> strays{};
};

inline std::string stray_notice(const std::string& stray) {
    return "the copy holds " + stray + ", which is outside the folder of the file that names it";
}

/// Saves the scene, with copies of the files that it is drawn from in a folder beside it: NAME_files for NAME.toml.
/// Throws InputError, before it writes anything, if one is missing. The volumes need not be among the assets.
PackedFiles pack_scene(Scene scene, const Assets& assets, const std::filesystem::path& path);

}  // namespace virga
