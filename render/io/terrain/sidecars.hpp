// The small files beside a height map that say where it lies.
#pragma once

#include "render/io/terrain/elevation.hpp"

namespace virga {

/// Gives a georeference its system from a .prj, or from GDAL's .aux.xml.
void read_projection_beside(const std::filesystem::path& path, Elevation& elevation);

/// Gives an elevation its georeference from a world file, such as a .tfw, a .pgw or a .wld, if there is one.
void read_world_file_beside(const std::filesystem::path& path, Elevation& elevation);

/// Every file that could change how a height map is read, whether it is there or not.
std::vector<std::filesystem::path> possible_sidecars(const std::filesystem::path& path);

}  // namespace virga
