#include "render/clouds/media/grown_clouds.hpp"

#include <algorithm>

#include "render/clouds/noise/cloud_noise.hpp"
#include "render/clouds/shapes/billow_noise.hpp"
#include "render/clouds/shapes/clearings.hpp"
#include "render/clouds/shapes/ground_grid.hpp"
#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

/// What age does to a cloud. It swells up from its base, and then frays, thins and shrinks.
struct LifeStage {
    explicit LifeStage(float age) {
        constexpr glm::vec3 newborn{0.6F, 0.25F, 0.6F};
        constexpr glm::vec2 tearings{1, 3};  // At birth and at death, as is the next.
        constexpr glm::vec2 shrinkages{0.5F, 0.4F};
        constexpr glm::vec2 vanishing{0.1F, 0.5F};  // Of the age, over which its density comes and goes.
        const glm::vec2 from_prime(glm::smoothstep(0.0F, PlacedCloud::mature_age, PlacedCloud::mature_age - age),
                                   glm::smoothstep(PlacedCloud::mature_age, 1.0F, age));
        swelling = glm::mix(glm::vec3(1), newborn, from_prime.x);
        tearing = glm::dot(tearings, from_prime);
        shrinkage = glm::dot(shrinkages, from_prime * from_prime);
        const glm::vec2 present = glm::smoothstep(glm::vec2(0), vanishing, {age, 1 - age});
        density = present.x * present.x * present.y * present.y;
    }

    glm::vec3 swelling{1};
    float tearing = 0;
    float shrinkage = 0;  ///< Of its greatest depth.
    float density = 1;
};

/// How far its billows have risen through it, at that drift.
double risen_in(const PlacedCloud& placed, const Scene& scene, const Drift& drift, float noise_size_m) {
    const bool has_host = host_of(placed, scene) != nullptr;
    const double lives = has_host ? drift.lives.at(static_cast<std::size_t>(placed.layer)) : 0;
    return risen_m(drift.evolution_m, lives + age_at(placed, drift.time), noise_size_m);
}

/// Its noise is fixed to it, and so goes wherever it is moved. `centre` is that of its box, in its upright frame.
void place_own_noise(glsl::GrownCloud& cloud, const PlacedCloud& placed, const Frame& frame, const Recipe& recipe,
                     glm::vec3 centre) {
    constexpr float noise_tiles_in_scale = 1.2F;
    cloud.noise_size = noise_tiles_in_scale * recipe.outline.scale_m;
    cloud.per_noise_size = 1 / cloud.noise_size;
    cloud.near_stride = near_stride_m(cloud.noise_size);
    const double risen = risen_in(placed, frame.scene, frame.drift, cloud.noise_size);
    const auto origin = [&](double repeats, double rise) {
        const glm::dvec3 in_tiles = (glm::dvec3(centre) - glm::dvec3(0, rise, 0)) * (repeats / cloud.noise_size);
        return glm::vec3(glm::fract(glm::dmat3(noise_tilt()) * in_tiles)) +
               chances_at(glm::ivec3(0), recipe.seeds, Chance::noise);
    };
    cloud.shape_origin = origin(1, risen);
    cloud.detail_origin = origin(glsl::detail_repeats, glsl::detail_rise * risen);
    const double lap_m = risen_in(placed, frame.scene, frame.lap(), cloud.noise_size) -
                         risen_in(placed, frame.scene, {}, cloud.noise_size);
    cloud.lap = static_cast<float>(lap_m) * cloud.per_noise_size;
}

/// Its `albedo_excess` is its whole albedo.
glsl::GrownCloud grown_cloud_of(std::size_t item, const Frame& frame, const GrownAtlas::Entry& entry) {
    constexpr float tearing_per_erosion = 1.6F;
    const PlacedCloud& placed = frame.scene.clouds.placed[item];
    const SpeciesTraits& species = traits_of(entry.recipe.species);
    const CloudLayer* const host = host_of(placed, frame.scene);
    const CloudLayer layer = host != nullptr ? *host : CloudLayer{.extinction = species.extinction};
    const LifeStage stage(age_at(placed, frame.drift.time));

    const glm::vec3 foot(0, entry.recipe.outline.base_m(), 0);
    const glm::vec3 centre = foot + stage.swelling * (entry.box.centre() - foot);
    const glm::mat3 turn = basis_from(placed.rotation.x, 0, 0);
    const glm::dvec3 position = glm::dvec3(placed.position) + carried_m(placed, frame.scene, frame.drift);
    glsl::GrownCloud cloud{
        .centre = frame.view.to_local(position + glm::dvec3(turn * centre)),
        .depth_scale = entry.recipe.outline.scale_m * stage.swelling.y,
        .half_size = stage.swelling * entry.box.size() / 2.0F,
        .shrinkage = stage.shrinkage * stage.swelling.y * entry.deepest_m,
        .centre_uv = entry.centre_uv,
        .first_clearing = clearings_sparing(frame.scene.clouds, item),
        .to_uv = entry.size_uv / (stage.swelling * entry.box.size()),
        .base = placed.position.y + foot.y,
        .right = {turn[0].x, turn[0].z},
        .tearing = species.torn + stage.tearing + tearing_per_erosion * (placed.erosion - 0.5F) + (layer.wisps - 0.5F),
        .extinction = layer.extinction * placed.density * stage.density,
        .peak_density = species.peak_density,
        .relief = layer.billows,
        .albedo_excess = layer.albedo};
    place_own_noise(cloud, placed, frame, entry.recipe, centre);
    return cloud;
}

Bounds grown_bounds(const glsl::GrownCloud& cloud, const View& view) {
    const glm::dmat3 turn({cloud.right.x, 0, cloud.right.y}, {0, 1, 0}, {-cloud.right.y, 0, cloud.right.x});
    const glm::dvec3 centre = glm::dvec3(cloud.centre) + glm::dvec3(view.position.x, 0, view.position.z);
    return Bounds::round(centre, Bounds{-cloud.half_size, cloud.half_size}.transformed(turn).high);
}

/// How far any face of any of them has moved.
double farthest_move_m(std::span<const Bounds> before, std::span<const Bounds> after) {
    double farthest = 0;
    for (std::size_t i = 0; i < std::min(before.size(), after.size()); ++i)
        farthest = std::max(
            {farthest, glm::distance(before[i].low, after[i].low), glm::distance(before[i].high, after[i].high)});
    return farthest;
}

float peak_extinction_in(const glsl::GrownCloud& cloud) {
    const float top = cloud.centre.y + cloud.half_size.y - cloud.base;
    return cloud.extinction * (top > glsl::tall_tops_m.x ? cloud.peak_density : 1);
}

std::vector<glsl::GrownCloud> lists_by_cell(std::span<const glsl::GrownCloud> clouds,
                                            const std::vector<GroundGrid::Cell>& cells) {
    glsl::GrownCloud none = clouds.front();
    none.shrinkage = never;
    std::vector<glsl::GrownCloud> lists(cells.size(), none);
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        for (const std::size_t cloud : cells[cell].near) {
            const bool is_first = cloud == cells[cell].near.front();
            if (!is_first) lists.push_back(lists[cell]);
            lists[cell] = clouds[cloud];
            lists[cell].next = is_first ? 0 : static_cast<int>(lists.size()) - 1;
        }
        lists[cell].to_others = cells[cell].to_others_m;
    }
    return lists;
}

}  // namespace

std::optional<Medium> GrownClouds::update(const Frame& frame, std::size_t shadow) {
    const std::vector<PlacedCloud>& placed = frame.scene.clouds.placed;
    std::vector<std::size_t> items;
    std::vector<Recipe> recipes;
    for (std::size_t i = 0; frame.scene.clouds.enabled && i < placed.size(); ++i) {
        if (!placed[i].is_cloud()) continue;
        items.push_back(i);
        recipes.push_back(Recipe::of(placed[i], frame.scene, frame.assets.data_of(placed[i])));
    }
    atlas_.hold(recipes, frame.realtime && frame.history.trust > 0);
    boiled_m_ = 0;
    if (items.empty()) return std::nullopt;

    // Their cover is of the ground within this, so that one cloud does not outweigh a whole layer.
    constexpr float usual_view_m = 20e3F;
    std::vector<glsl::GrownCloud> clouds;
    std::vector<Bounds> bounds;
    Medium medium{.kind = "grown",
                  .own = &inputs_,
                  .shadow = shadow,
                  .cover = 0,
                  .particles = shown_particles(Particles::droplets, frame.scene.optics)};
    for (std::size_t i = 0; i < items.size(); ++i) {
        const glsl::GrownCloud& cloud = clouds.emplace_back(grown_cloud_of(items[i], frame, atlas_.entry(i)));
        bounds.push_back(grown_bounds(cloud, frame.view));
        medium.peak_extinction = std::max(medium.peak_extinction, peak_extinction_in(cloud));
        medium.usual_extinction = std::max(medium.usual_extinction, cloud.extinction);
        medium.cover += cloud.half_size.x * cloud.half_size.z / (usual_view_m * usual_view_m);
        medium.albedo = std::min(medium.albedo, cloud.albedo_excess);
        const auto risen = [&](const Drift& drift) {
            return risen_in(placed[items[i]], frame.scene, drift, cloud.noise_size);
        };
        boiled_m_ = std::max(boiled_m_, static_cast<float>(std::abs(risen(frame.drift) - risen(frame.history.drift))));
    }
    for (glsl::GrownCloud& cloud : clouds) cloud.albedo_excess -= medium.albedo;
    medium.albedo_varies = std::ranges::max(clouds, {}, &glsl::GrownCloud::albedo_excess).albedo_excess > 0;

    const GroundGrid grid(bounds);
    glsl::GrownUniforms uniforms{.grown_grid = grid.placement(frame.view.ground_position()),
                                 .grown_noise_tilt = noise_tilt()};
    const bool are_few = clouds.size() <= glsl::few_grown_clouds;
    if (are_few) std::ranges::copy(clouds, uniforms.few_grown.begin());
    clouds_.upload(are_few ? std::vector<glsl::GrownCloud>() : lists_by_cell(clouds, grid.cells(bounds)));
    const auto clearings = std::ssize(placed) - std::ssize(items);
    inputs_ = {{gl::block(uniforms), {"grown_fields", &atlas_.texture()}, {"grown_cloud_table", clouds_.image()}},
               {{"FEW_GROWN", are_few ? static_cast<int>(clouds.size()) : 0},
                {"GROWN_ARE_CLEARED", clouds.front().first_clearing < clearings}}};

    medium.cover = std::min(medium.cover, 1.0F);
    medium.bottom_m = shell_round(grid.all).x;
    medium.top_m = shell_round(grid.all).y;
    const glm::dvec3 carried = carried_together_m(frame.scene, frame.drift);
    const glm::dvec3 moved = carried - carried_together_m(frame.scene, frame.history.drift);
    medium.bounds = {grid.all.low - carried, grid.all.high - carried};
    const glm::vec3 low = frame.view.to_local(grid.all.low);
    const glm::vec3 high = frame.view.to_local(grid.all.high);
    medium.ground_box = {low.x, low.z, high.x, high.z};
    medium.drift_m = {carried.x, carried.z};
    medium.moved_m = {moved.x, moved.z};
    // The cached light knows only of a wind that carries them all, and must keep up with any other move.
    for (Bounds& own : bounds) own = {own.low - carried, own.high - carried};
    const double changed_m = boiled_m_ + farthest_move_m(std::exchange(bounds_, bounds), bounds);
    medium.lived = changed_m * clouds.front().per_noise_size / noise_tiles_per_life;
    return medium;
}

}  // namespace virga
