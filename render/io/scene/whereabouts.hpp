// How a picture finds its scene's files without naming a folder outside its own. See docs/scenes.md.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "render/io/files/servers.hpp"

namespace virga {

/// In a picture's scene: a list with one item for each path.
inline constexpr std::string_view whereabouts_key = "whereabouts";

struct Whereabouts {
    /// The path from the picture's folder; for a file outside that, its name alone.
    std::string name;
    /// Drawn by chance. This machine remembers the whole path under it.
    std::string ticket{};
    std::string fingerprint{};
    /// For a file outside: how many folders its path climbs from the picture's, and how many it then enters.
    int up = 0;
    int down = 0;
};

/// Of samples of a file's bytes; for a sequence, of its first file's. Empty if it cannot be read.
std::string fingerprint_of(const std::string& file);

/// Has this machine remember the file's path. If it cannot, there is no ticket.
Whereabouts note_whereabouts(const std::string& file, const std::string& fingerprint,
                             const std::filesystem::path& folder);

/// The likeliest path of the file, for a picture in `folder`. It may not be there.
std::filesystem::path find_file(const Whereabouts& file, const std::filesystem::path& folder,
                                const MayReach& may_reach);

}  // namespace virga
