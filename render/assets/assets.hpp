// What the files that a scene names hold. loading/asset_cache.hpp reads them.
#pragma once

#include <map>
#include <tuple>

#include "render/assets/camera_path.hpp"
#include "render/assets/height_map.hpp"
#include "render/assets/model_data.hpp"
#include "render/assets/voxel_grid.hpp"

namespace virga {

/// A cube of densities from 0 to 1: x east, then y up, then z south.
struct MaskImage {
    static constexpr int side = 48;
    std::vector<float> texels;
};

/// For one moment of one scene, by the names that the scene gives. What has not been read is null, and is not drawn.
struct Assets {
    template <class Asset>
    using ByName = std::map<std::string, std::shared_ptr<const Asset>>;
    /// A file and a grid; and for a sequence, its timing.
    using VolumeName = std::tuple<std::string, std::string, float, float, bool>;
    static VolumeName name_of(const CloudVolume& volume);

    std::shared_ptr<const CameraPath> camera{};
    std::shared_ptr<const HeightMap> heights{};
    std::shared_ptr<const ColorImage> colors{};
    ByName<WeatherImage> weather_maps{};
    ByName<MaskImage> masks{};
    ByName<ModelData> models{};
    std::map<VolumeName, std::shared_ptr<const VoxelGrid>> volumes{};

    /// By name: what tells each file from a namesake.
    std::map<std::string, std::string> fingerprints{};

    /// Its map, or its painting.
    [[nodiscard]] std::shared_ptr<const WeatherImage> weather_of(const CloudLayer& layer) const;
    [[nodiscard]] std::shared_ptr<const MaskImage> mask_of(const FogVolume& volume) const;
    [[nodiscard]] std::shared_ptr<const ModelData> data_of(const Model& model) const;
    /// Null unless its shape is a model.
    [[nodiscard]] std::shared_ptr<const ModelData> data_of(const PlacedCloud& placed) const;
    /// Null for an empty file of a sequence, too.
    [[nodiscard]] const VoxelGrid* voxels_of(const CloudVolume& volume) const;
    [[nodiscard]] Land land_of(const Terrain& terrain) const { return {terrain, heights.get()}; }

    bool operator==(const Assets&) const = default;
};

bool can_rain(const CloudLayer& layer, const Assets& assets);

/// Of any model.
float brightest_glow_cd_m2(const Scene& scene, const Assets& assets);

/// As `size_of_edit`, for what the files of one scene hold. A sequence's next file is much like its last.
float size_of_change(const Scene& scene, const Assets& before, const Assets& after);

/// Where the camera's file has it, if there is one.
Camera camera_at(const Scene& scene, const Assets& assets, double time);

/// The time of the last keyframe, strike, or key of the camera's file or of a model.
double animation_end(const Scene& scene, const Assets& assets);

/// In words, each thing in a looping scene that will not repeat with it.
std::vector<std::string> loop_breakers(const Scene& scene, const Assets& assets);

/// Of what is not shown as the scene's files have it.
std::vector<std::string> file_warnings(const Scene& scene, const Assets& assets);

}  // namespace virga
