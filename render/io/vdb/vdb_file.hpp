// OpenVDB files. The library's templates are slow to compile, so only vdb_file.cpp includes them.
#pragma once

#include "render/assets/sparse_voxels.hpp"

namespace virga {

/// Begins the name of a file that is built into Virga.
inline constexpr std::string_view built_in_scheme = "virga:";

struct VdbContents {
    SparseVoxels voxels;
    std::string grid;                  ///< Empty if the file has none.
    std::string all_grids;             ///< In words, for a message.
    std::vector<std::string> notices;  ///< Of what was not shown as the file has it.
};

/// Reads the named grid, or with no name `density` or the only grid of floats, as fog. Throws InputError.
VdbContents read_vdb(const std::string& file, const std::string& grid, const OnProgress& on_progress);

inline bool is_vdb(std::string_view start_of_file) {
    return start_of_file.starts_with(" BDV");
}

/// A file's bytes, with one fog volume named `density`.
std::string encode_vdb(SparseVoxels voxels, bool as_half);

}  // namespace virga
