#include "render/clouds/growth/lobes.hpp"

#include <algorithm>
#include <glm/geometric.hpp>
#include <optional>

#include "render/scene/placed_cloud.hpp"

namespace virga {
namespace {

// Lengths are in the outline's scale, unless they say otherwise. All were chosen by eye, beside photographs.

/// Lobes stand on the surface that the generations before have made, one for each cell of a lattice that it crosses.
struct Generation {
    float cell;
    glm::vec2 radii;      ///< In cells. Most are small.
    glm::vec2 standouts;  ///< How far a lobe stands out of that surface, in its radii.
};

constexpr std::array<Generation, 4> generations{{{0.36F, {0.36F, 0.7F}, {0.0F, 0.7F}},
                                                 {0.17F, {0.33F, 0.68F}, {0.25F, 1.1F}},
                                                 {0.075F, {0.3F, 0.68F}, {0.0F, 1.0F}},
                                                 {0.036F, {0.35F, 0.7F}, {0.0F, 0.65F}}}};
/// The first generation's standouts are multiplied by these, for a `keep_shape` of 0 and of 1, as are the next two's.
constexpr glm::vec2 first_relief{1.7F, 0.25F};
constexpr glm::vec2 core_recess{0.32F, 0.035F};
constexpr glm::vec2 margins{0.42F, 0.18F};
/// The later generations add about this much all round.
constexpr float later_growth = 0.035F;
/// A thin part keeps at least this share of its thickness, so that nothing is severed.
constexpr float least_core = 0.5F;

float at_keep(glm::vec2 ends, const Recipe& recipe) {
    return glm::mix(ends.x, ends.y, recipe.keep_shape);
}

/// The outline as thermals would fill it: some columns fall short, all wander, and the foot spreads. That bends it, and
/// cannot break it.
ScalarGrid loosened(const ScalarGrid& outline, const Recipe& recipe) {
    constexpr float column_width = 0.3F;
    constexpr float tallest_column = 0.15F;           // Its excess, over the most that one may lack.
    constexpr glm::vec2 middle_and_rim{-0.3F, 0.9F};  // Added to what a column lacks.
    constexpr float wave_length = 0.45F;
    constexpr float wander = 0.2F;
    constexpr float flat_wander = 0.6F;
    constexpr float foot_height = 0.25F;
    constexpr glm::vec2 foot_lifts{0.95F, 0.2F};  // Of that height: the foot takes the width that is so much higher.
    constexpr glm::vec2 foot_swells{0.32F, 0.02F};
    const float scale = recipe.outline.own_scale_m;
    const glm::vec3 size = recipe.outline.size;
    const float base = recipe.outline.base_m();
    const float loose = 1 - recipe.keep_shape;
    // The rim of a flat cloud may wander far, and yet change little of it.
    const float wander_m = wander * (loose * scale + flat_wander * std::max(std::sqrt(size.x * size.z) - scale, 0.0F));
    const float turrets = loose * traits_of(recipe.species).turrets;
    ScalarGrid grid = outline;
    const ScalarGrid lacks = smooth_noise(outline.box(), column_width * scale, recipe.seeds, Chance::columns);
    const ScalarGrid swells = smooth_noise(outline.box(), column_width * scale, recipe.seeds, Chance::foot);
    const ScalarGrid eastward = smooth_noise(outline.box(), wave_length * scale, recipe.seeds, Chance::east);
    const ScalarGrid southward = smooth_noise(outline.box(), wave_length * scale, recipe.seeds, Chance::south);
    grid.change_all([&](glm::vec3 at, float& depth) {
        at += std::min(wander_m, wander * scale) * glm::vec3(eastward.at(at), 0, southward.at(at));
        const glm::vec3 foot(at.x, base, at.z);
        const float off_centre = std::min(2 * std::hypot(at.x / size.x, at.z / size.z), 1.0F);
        const float lack = lacks.at(foot) + glm::mix(middle_and_rim.x, middle_and_rim.y, off_centre);
        const float kept = 1 - turrets * std::clamp(lack, -tallest_column, 1.0F);
        // What strokes have built above its box is only carried along.
        at.y += (1 - kept) * std::min((at.y - base) / kept, size.y);
        const float footing =
            recipe.outline.flat_base ? scale * (1 - glm::smoothstep(0.0F, foot_height * scale, at.y - base)) : 0;
        at.y += footing * foot_height * at_keep(foot_lifts, recipe);
        depth = outline.depth_at(at) + footing * at_keep(foot_swells, recipe) * (swells.at(foot) + loose / 3);
    });
    grid.redistance();
    return grid;
}

/// Half the thickness of the part that a point is in or beside, up to `most`: the depth on the ridge that lies inward.
float half_thickness_at(const ScalarGrid& depths, glm::vec3 point, float most) {
    constexpr int steps = 8;
    constexpr float least_slope = 0.5F;
    const glm::vec3 step = depths.inward_at(point, depths.widest_spacing()) * (most / steps);
    float deepest = depths.at(point);
    for (int i = 1; i <= steps && deepest < most; ++i) {
        const float depth = depths.at(point + step * static_cast<float>(i));
        if (depth < deepest + least_slope * most / steps) return std::max(depth, deepest);
        deepest = depth;
    }
    return std::min(deepest, most);
}

/// What the first lobes stand on, well inside the outline.
ScalarGrid core_of(const ScalarGrid& outline, const Recipe& recipe) {
    const float recess = (at_keep(core_recess, recipe) + later_growth) * recipe.outline.scale_m;
    const float thick = recess / (1 - least_core);
    ScalarGrid core = outline;
    core.change_all([&](glm::vec3 at, float& depth) {
        const bool is_near = depth > -outline.widest_spacing() && depth < thick;
        depth -= is_near ? (1 - least_core) * std::max(half_thickness_at(outline, at, thick), 0.0F) : recess;
    });
    core.redistance();
    return core;
}

/// Old air is torn: low down, in patches, in thin parts, and where the top has frozen.
ScalarGrid tearing_of(const ScalarGrid& outline, const Recipe& recipe) {
    constexpr glm::vec2 thin_to_thick{0.04F, 0.2F};  // Half thicknesses.
    constexpr float most_unpainted = 0.75F;
    constexpr float thin_parts = 0.5F;
    constexpr float patch_width = 0.33F;
    constexpr float patches = 0.35F;
    constexpr float ice = 0.38F;
    constexpr float torn_height = 0.33F;
    constexpr glm::vec2 base_and_top{0.5F, -0.18F};
    const float scale = recipe.outline.scale_m;
    const Box own = recipe.outline.bounds();
    const float frozen_m = traits_of(recipe.species).frozen * own.size().y;
    ScalarGrid grid(outline.box(), outline.size() / 2, 0);
    const ScalarGrid noise = smooth_noise(grid.box(), patch_width * scale, recipe.seeds, Chance::tearing);
    grid.change_all([&](glm::vec3 at, float& torn) {
        const float risen = glm::smoothstep(0.0F, std::min(torn_height * scale, own.size().y), at.y - own.low.y);
        torn = glm::mix(base_and_top.x, base_and_top.y, risen) + patches * noise.at(at);
        const glm::vec3 on_surface =
            at - outline.inward_at(at, outline.widest_spacing()) * std::min(outline.at(at), 0.0F);
        const float thickness = half_thickness_at(outline, on_surface, thin_to_thick.y * scale) / scale;
        torn += thin_parts * (1 - glm::smoothstep(thin_to_thick.x, thin_to_thick.y, thickness));
        if (frozen_m > 0) torn += ice * (1 - glm::smoothstep(0.0F, frozen_m, own.high.y - at.y));
        torn = std::clamp(torn, -1.0F, most_unpainted);
    });
    return grid;
}

struct Lobe {
    glm::vec3 centre;
    float radius;
};

/// Where a lobe may stand.
struct Site {
    glm::vec3 point;
    glm::vec3 inward;
    float sunk;  ///< From 0 to 1.
};

/// A lobe sinks away as its cell's point leaves the surface, so a small edit makes only a small change.
std::optional<Site> site_near(const ScalarGrid& surface, glm::vec3 point, float cell) {
    constexpr glm::vec2 capture{0.4F, 0.55F};  // In cells: from the surface to where it begins to sink, and has sunk.
    Site site{point, {}, glm::smoothstep(capture.x, capture.y, std::abs(surface.at(point)) / cell)};
    if (site.sunk == 1) return std::nullopt;
    for (int i = 0; i < 2; ++i) {
        site.inward = surface.inward_at(site.point, cell / 2);
        site.point -= site.inward * std::clamp(surface.at(site.point), -cell / 2, cell / 2);
    }
    return site;
}

/// The share of its standout that a later generation's lobe gets. Clefts stay open, and undersides and torn places are
/// smoother.
float thriving_at(const Site& site, float radius, const ScalarGrid& surface, float torn) {
    constexpr glm::vec2 cleft_to_open{0.3F, 0.9F};   // The clear air one radius out, in radii.
    constexpr glm::vec2 under_to_side{-0.7F, 0.3F};  // The normal's rise.
    constexpr float underneath = 0.35F;
    constexpr float torn_smoothing = 0.3F;
    const auto ramp = [](glm::vec2 ends, float x) { return glm::smoothstep(ends.x, ends.y, x); };
    return ramp(cleft_to_open, -surface.at(site.point - site.inward * radius) / radius) *
           glm::mix(underneath, 1.0F, ramp(under_to_side, -site.inward.y)) *
           (1 - torn_smoothing * std::max(torn, 0.0F));
}

std::vector<Lobe> lobes_on(const ScalarGrid& surface, const ScalarGrid& tearing, const Recipe& recipe, int index) {
    // A lobe is smaller than what it stands on, or it would only repeat a thin part, or perch on its twin.
    const float parent_radii = index == 0 ? 1.1F : 1.45F;
    constexpr float calm_patch_cells = 3;
    constexpr glm::vec2 vigours{0.4F, 1.25F};
    const Generation& generation = generations.at(static_cast<std::size_t>(index));
    const float cell = generation.cell * recipe.outline.scale_m;
    const float base = recipe.outline.flat_base ? recipe.outline.base_m() : surface.box().low.y;
    const ScalarGrid vigour =
        smooth_noise(surface.box(), calm_patch_cells * cell, recipe.seeds, Chance::vigour + index);
    const glm::ivec3 first = glm::floor(surface.box().low / cell);
    std::vector<Lobe> lobes;
    for_each_place(glm::ivec3(glm::ceil(surface.box().high / cell)) - first, [&](glm::ivec3 offset) {
        const glm::ivec3 place = first + offset;
        const std::optional<Site> site = site_near(
            surface, cell * (glm::vec3(place) + chances_at(place, recipe.seeds, Chance::sites + index)), cell);
        if (!site || site->point.y < base) return;
        const glm::vec3 chances = chances_at(place, recipe.seeds, Chance::lobes + index);
        const float wanted = cell * glm::mix(generation.radii.x, generation.radii.y, chances.x * chances.x);
        const float radius = half_thickness_at(surface, site->point, parent_radii * wanted) / parent_radii;
        if (radius <= 0) return;
        float standout = glm::mix(generation.standouts.x, generation.standouts.y, chances.y);
        if (index == 0) {
            standout = standout * at_keep(first_relief, recipe) - later_growth / generation.cell;
        } else {
            standout *= thriving_at(*site, radius, surface, tearing.at(site->point)) *
                        std::clamp(1 + vigour.at(site->point), vigours.x, vigours.y);
        }
        // One that its footing has stunted lies low, so that a sheet stays a sheet.
        standout = std::min(standout, standout * std::sqrt(radius / wanted));
        lobes.push_back(
            {site->point + site->inward * radius * (1 - standout + site->sunk / 2), radius * (1 - site->sunk / 2)});
    });
    return lobes;
}

void add_lobes(ScalarGrid& depths, std::span<const Lobe> lobes, float lobe_height) {
    // The next generation reads depths this far out, in radii.
    constexpr float reach = 1.5F;
    const glm::vec3 stretch(1, lobe_height, 1);
    for (const auto& [centre, radius] : lobes) {
        depths.change_within(Box::round(centre, stretch * (reach * radius) + depths.spacing()),
                             [&](glm::vec3 at, float& depth) {
                                 depth = std::max(depth, radius - glm::length((at - centre) / stretch));
                             });
    }
}

/// Chance leaves a cloud larger or smaller than its outline. This moves its whole surface to make up for that.
void match_volume(ScalarGrid& depths, const ScalarGrid& outline, const Recipe& recipe) {
    constexpr float farthest = 0.04F;
    const float most = farthest * recipe.outline.scale_m;
    const float base = recipe.outline.base_m();
    // The depths at the outline's corners, and how many of those it holds.
    std::vector<float> own;
    std::ptrdiff_t inside = 0;
    outline.visit_all([&](glm::vec3 at, float depth) {
        if (at.y < base) return;
        own.push_back(depths.at(at));
        inside += depth > 0 ? 1 : 0;
    });
    if (inside == 0 || inside == std::ssize(own)) return;
    std::ranges::nth_element(own, own.begin() + inside, std::greater{});
    const float outward = std::clamp(-*(own.begin() + inside), -most, most);
    depths.change_all([&](glm::vec3, float& depth) { depth += outward; });
}

void cut_base(ScalarGrid& depths, const Recipe& recipe) {
    constexpr float base_rounding = 0.03F;
    const float base = recipe.outline.base_m();
    const float rounding = base_rounding * recipe.outline.scale_m;
    depths.change_all([&](glm::vec3 at, float& depth) {
        const float overlap = std::max(rounding - std::abs(depth - (at.y - base)), 0.0F);
        depth = std::min(depth, at.y - base) - overlap * overlap / (4 * rounding);
    });
}

}  // namespace

Recipe Recipe::of(const PlacedCloud& placed, const Scene& scene, std::shared_ptr<const ModelData> model) {
    const CloudLayer* const host = host_of(placed, scene);
    const Species species = species_of(placed, scene);
    return {Outline::of(placed, std::move(model)),
            species,
            {placed.seed, host != nullptr ? host->seed : 0},
            placed.keep_shape * traits_of(species).keeps};
}

Box Recipe::bounds() const {
    constexpr float under_base = 0.1F;
    constexpr float tall_columns = 0.1F;  // Of the height.
    const Box own = outline.bounds();
    Box box = own.widened(at_keep(margins, *this) * outline.scale_m);
    box.high.y += tall_columns * (1 - keep_shape) * own.size().y;
    if (outline.flat_base) box.low.y = own.low.y - under_base * outline.scale_m;
    return box;
}

GrownField grow(const Recipe& recipe, int side) {
    constexpr int finest_outline = 56;
    constexpr float least_lobe_spacings = 1.6F;  // In a cell.
    const float scale = recipe.outline.scale_m;
    const Box box = recipe.bounds();
    const glm::ivec3 coarse(std::min(side, finest_outline));
    const ScalarGrid outline = loosened(recipe.outline.depths(box, coarse), recipe);
    const ScalarGrid core = core_of(outline, recipe);

    GrownField field{{box, glm::ivec3(side), 0}, tearing_of(outline, recipe)};
    field.depths.change_all([&](glm::vec3 at, float& depth) { depth = core.at(at); });
    for (int i = 0; i < std::ssize(generations); ++i) {
        if (generations.at(static_cast<std::size_t>(i)).cell * scale <
            least_lobe_spacings * field.depths.widest_spacing())
            break;
        add_lobes(field.depths, lobes_on(i == 0 ? outline : field.depths, field.tearing, recipe, i),
                  traits_of(recipe.species).lobe_height);
    }
    // Only now, so that paint moves no lobe.
    recipe.outline.paint(field.tearing);
    field.depths.redistance();
    match_volume(field.depths, outline, recipe);
    if (recipe.outline.flat_base) cut_base(field.depths, recipe);
    return field;
}

}  // namespace virga
