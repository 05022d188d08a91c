// One file to read, and how. These functions run on the loader's thread.
#pragma once

#include <filesystem>
#include <variant>

#include "render/assets/assets.hpp"
#include "render/io/gltf/gltf_file.hpp"

namespace virga {

struct AssetRequest {
    enum class Kind { gltf, height_map, color_map, weather_map, mask, listing, volume };

    Kind kind;
    std::string named;  ///< By the scene.
    std::string grid{};
    std::string file = named;  ///< One of a sequence.
    std::size_t budget_bytes = 0;
    bool as_surveyed = false;
    HeightMapRules rules = HeightMapRules::current;

    bool operator==(const AssetRequest&) const = default;
};

/// The files of a sequence, by their numbers.
using Listing = std::map<int, std::string>;

/// What shows that a file has changed, come or gone.
struct FileStamp {
    std::filesystem::path path;
    std::filesystem::file_time_type changed;
    std::uintmax_t size = 0;

    static FileStamp of(const std::filesystem::path& path);
    bool operator==(const FileStamp&) const = default;
};

struct ReadAsset {
    std::variant<std::monostate, GltfContents, std::shared_ptr<const HeightMap>, std::shared_ptr<const ColorImage>,
                 std::shared_ptr<const WeatherImage>, std::shared_ptr<const MaskImage>, Listing,
                 std::shared_ptr<const VoxelGrid>>
        contents{};
    std::string fault{};
    bool is_missing = false;
    bool is_reduced = false;  ///< A volume did not fit its budget.
    std::size_t bytes = 0;    ///< Roughly, in memory.
    std::string fingerprint{};
    std::vector<FileStamp> stamps{};  ///< Of all that it depends on.

    /// Empty for a fault.
    template <class Contents>
    [[nodiscard]] const Contents& as() const {
        static const Contents none{};
        return std::holds_alternative<Contents>(contents) ? std::get<Contents>(contents) : none;
    }
};

ReadAsset read_asset(const AssetRequest& request, const OnProgress& on_progress);

}  // namespace virga
