#include "render/clouds/light_volume/light_grid.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <numeric>

namespace virga {
namespace {

/// Lookups keep this many cells from a cascade's rim, for their probes and for the camera's travel between refreshes.
constexpr float rim_cells = 4;
/// The finest cells are about as wide as the dominant medium's slices are high.
constexpr float cells_per_thickness = 20;
constexpr float narrowest_cell_m = 80;
constexpr float widest_cell_m = 300;
/// Along the diagonal of media that have bounds.
constexpr double cells_per_body = 36;
/// The share of a cascade's reach within which the next one has no say.
constexpr double wholly_fine = 0.7;
/// An empty slice beyond each face of a medium holds the light that falls on that face.
constexpr float empty_slices = 2;
constexpr float fewest_slices = 2;
constexpr int fewest_cells = 24;

int slices_for(std::size_t media) {
    return std::max(std::min(12 + 4 * static_cast<int>(media), 36), 4 + 4 * static_cast<int>(media));
}

float slice_weight(const Medium& medium) {
    constexpr float least = 0.01F;
    return least + std::log2(1 + medium.bulk());
}

/// Those of the dominant medium, unless others elsewhere are thick enough to need fine cells too.
std::optional<Bounds> bounds_worth_resolving(const MediaSet& all) {
    constexpr float thick = 2;
    const auto is_thick_layer = [](const Medium& medium) { return !medium.bounds && medium.bulk() > thick; };
    return std::ranges::any_of(all.media, is_thick_layer) ? std::nullopt : all.dominant().bounds;
}

}  // namespace

LightGrid::LightGrid(const Frame& frame, const MediaSet& all)
    : cells_(std::max(frame.scene.quality.light_cells / frame.light_refresh.divisor, fewest_cells)),
      slices_(slices_for(all.media.size())),
      camera_m_(frame.view.ground_position() - all.dominant().drift_m),
      centre_m_(camera_m_) {
    finest_cell_m_ = std::clamp(all.dominant().thickness_m() / cells_per_thickness, narrowest_cell_m, widest_cell_m);
    if (const std::optional<Bounds> bounds = bounds_worth_resolving(all)) {
        const glm::dvec2 middle(bounds->centre().x, bounds->centre().z);
        const glm::dvec2 half(bounds->size().x / 2, bounds->size().z / 2);
        finest_cell_m_ = std::min(finest_cell_m_, static_cast<float>(glm::length(bounds->size()) / cells_per_body));
        // The finest cascade holds them all if it can, or else their nearest part.
        const glm::dvec2 leeway = glm::max(half - wholly_fine * finest_reach_m(), 0.0);
        centre_m_ = glm::clamp(camera_m_, middle - leeway, middle + leeway);
    } else {
        const auto altitude_m = static_cast<float>(frame.view.position.y);
        camera_gap_m_ = std::max({all.bottom_m - altitude_m, altitude_m - all.top_m, 0.0F});
    }
    finest_cell_m_ *= static_cast<float>(frame.scene.quality.light_cells) / static_cast<float>(cells_);
    // From far off, the finest cascades would never be read.
    while (finest_reach_m() < camera_gap_m_) finest_cell_m_ *= glsl::cascade_ratio;

    float weights = 0;
    for (const Medium& medium : all.media) weights += slice_weight(medium);
    const float spare =
        static_cast<float>(slices_) - (empty_slices + fewest_slices) * static_cast<float>(all.media.size());
    for (const Medium& medium : all.media) {
        const float filled = fewest_slices + spare * slice_weight(medium) / weights;
        const float slice_m = medium.thickness_m() / filled;
        bands_.push_back({medium.bottom_m - slice_m, medium.top_m + slice_m, filled + empty_slices});
    }
}

LightGrid::Cascade LightGrid::cascade(int index) const {
    const float cell_m = finest_cell_m_ * std::pow(glsl::cascade_ratio, static_cast<float>(index));
    return {glm::round(centre_m_ / double{cell_m} - cells_ / 2.0) * double{cell_m}, cell_m};
}

glm::vec4 LightGrid::placement(const Cascade& cascade) const {
    return {cascade.corner_m - camera_m_, cascade.cell_m, 1 / (cascade.cell_m * static_cast<float>(cells_))};
}

gl::Inputs LightGrid::inputs() const {
    glsl::LightGridUniforms uniforms{.cascades_centre = centre_m_ - camera_m_,
                                     .finest_cell = finest_cell_m_,
                                     .finest_reach = finest_reach_m(),
                                     .camera_gap = camera_gap_m_,
                                     .slice_count = slices_};
    std::ranges::transform(bands_, uniforms.bands.begin(), [](const Band& band) {
        return glm::vec3(band.bottom_m, 1 / (band.top_m - band.bottom_m), band.slices);
    });
    for (int i = 0; i <= slices_; ++i)
        uniforms.slice_floors.at(static_cast<std::size_t>(i)) = altitude_at(static_cast<float>(i));
    return {{gl::block(uniforms)}};
}

float LightGrid::finest_reach_m() const {
    return finest_cell_m_ * (static_cast<float>(cells_) / 2 - rim_cells);
}

float LightGrid::slice_at(float altitude_m) const {
    return std::accumulate(bands_.begin(), bands_.end(), 0.0F, [&](float sum, const Band& band) {
        return sum + band.slices * std::clamp((altitude_m - band.bottom_m) / (band.top_m - band.bottom_m), 0.0F, 1.0F);
    });
}

float LightGrid::altitude_at(float slice) const {
    constexpr int bits_in_a_float = 24;
    float low = std::ranges::min(bands_, {}, &Band::bottom_m).bottom_m;
    float high = std::ranges::max(bands_, {}, &Band::top_m).top_m;
    for (int i = 0; i < bits_in_a_float; ++i) {
        const float middle = (low + high) / 2;
        (slice_at(middle) < slice ? low : high) = middle;
    }
    return high;
}

}  // namespace virga
