// A file's heights on their way to a height map, and a reader for each format. Each throws InputError.
#pragma once

#include <filesystem>
#include <vector>

#include "render/io/image/raster.hpp"
#include "render/io/terrain/georeference.hpp"
#include "render/scene/scene.hpp"

namespace virga {

/// Takes a file's heights in any order, and averages them down to what a height map may hold. The whole file is never
/// in memory.
class HeightGrid {
public:
    static constexpr int longest_file_side = 65536;

    HeightGrid(glm::i64vec2 file_size, const std::string& name);

    /// A pixel that is never added is a hole.
    void add(glm::ivec2 pixel, float height);

    [[nodiscard]] glm::ivec2 file_size() const { return file_size_; }
    [[nodiscard]] glm::ivec2 size() const { return size_; }
    /// In rows, once they are turned by EXIF's tag. A hole is NaN.
    [[nodiscard]] std::vector<float> take_means(int orientation);

private:
    glm::ivec2 file_size_;
    glm::ivec2 size_{0};
    std::vector<float> sums_;
    std::vector<std::uint8_t> counts_;
};

/// Altitude = metres * (offset + scale * sample).
struct HeightUnit {
    std::optional<double> metres{};
    double scale = 1;
    double offset = 0;
};

struct Elevation {
    HeightGrid heights;
    /// Heights of a whole type are shares of its white.
    Raster::Type type = Raster::Type::f32;
    int orientation = 1;  ///< EXIF's tag. A georeference overrules it.
    std::optional<Georeference> georeference{};
    /// What HeightMapRules::version_3 has in its place, which knew no world file and none of Esri's own systems.
    std::optional<Georeference> former_georeference{};
    HeightUnit unit{};
    bool has_mask = false;
    std::vector<std::string> assumptions{};
    std::vector<std::string> sidecars{};  ///< The names of the files beside it that were read too.
};

/// Surveys mark holes with values such as -9999, and often do not say so. `scale` turns the sample into metres.
bool is_height(float sample, double scale = 1);

/// Only a file that is read `as_surveyed` has its mask applied.
Elevation read_tiff_elevation(const std::filesystem::path& path, bool as_surveyed, HeightMapRules rules);
/// A picture of any kind that `decode_image` knows: grey, or with heights packed as Terrain-RGB or Terrarium.
Elevation read_image_elevation(const std::filesystem::path& path, HeightMapRules rules);
/// SRTM's tiles: a degree square of signed 16-bit metres, greater byte first, with the place in the name.
Elevation read_hgt(const std::filesystem::path& path);
/// A square of floats with no header, least byte first.
Elevation read_r32(const std::filesystem::path& path);
/// Esri's ASCII grid, with its coordinates from a .prj beside it.
Elevation read_asc(const std::filesystem::path& path);

}  // namespace virga
