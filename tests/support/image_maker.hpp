// Image files for tests, in the kinds that people save.
#pragma once

#include <filesystem>
#include <functional>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <map>
#include <optional>
#include <string>

namespace virga::test {

using Painter = std::function<float(glm::ivec2 pixel)>;

/// GeoTIFF's keys and tags. By default it is in zone 32 of UTM.
struct GeoTags {
    glm::dvec2 corner{500000, 5150000};
    glm::dvec2 along_row{20, 0};
    glm::dvec2 down_column{0, -20};
    std::map<int, int> keys{{1024, 1}, {3072, 32632}};
    std::string citation{};
};

struct TiffKind {
    int bits = 32;
    int sample_format = 3;  ///< 1 for unsigned, 2 for signed, 3 for float.
    bool is_tiled = false;
    int orientation = 1;
    std::string no_data{};
    std::optional<GeoTags> geo{};
    std::string gdal_metadata{};
    bool is_sparse = false;  ///< Blocks that hold only 0 are left out.
    Painter mask{};          ///< As GDAL keeps one, in a second image.
};

/// Grey, and compressed.
void make_tiff(const std::filesystem::path& path, glm::ivec2 size, const Painter& paint, const TiffKind& kind = {});

/// `stored` is the data window: its first pixel, and its last.
void make_exr(const std::filesystem::path& path, glm::ivec2 size, glm::ivec4 stored,
              const std::map<std::string, Painter>& channels);
/// Of one colour, as luminance and chroma.
void make_chroma_exr(const std::filesystem::path& path, glm::vec4 color);

}  // namespace virga::test
