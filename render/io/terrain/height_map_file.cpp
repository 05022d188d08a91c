#include "render/io/terrain/height_map_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "render/base/file_kinds.hpp"
#include "render/base/input_error.hpp"
#include "render/io/files/file_io.hpp"
#include "render/io/image/tiff_file.hpp"
#include "render/io/terrain/elevation.hpp"
#include "render/io/terrain/sidecars.hpp"

namespace virga {
namespace {

Elevation read_elevation(const std::filesystem::path& path, bool as_surveyed, HeightMapRules rules) {
    const std::string start = read_start_of_file(path, 4);
    if (start.empty()) throw InputError(fmt::format("cannot read {}: it is empty", path.string()));
    if (file_kind::raw_16_bits.has(path)) return read_image_elevation(path, rules);
    if (is_tiff(start)) return read_tiff_elevation(path, as_surveyed, rules);
    if (start == "PK\3\4" || start.starts_with("\x1F\x8B\x08"))
        throw InputError(fmt::format("{} is an archive. Unpack it, and use the height map in it", path.string()));
    if (file_kind::srtm.has(path)) return read_hgt(path);
    if (file_kind::raw_floats.has(path)) return read_r32(path);
    return file_kind::ascii_grid.has(path) ? read_asc(path) : read_image_elevation(path, rules);
}

/// The step between a file's heights: a whole number's, a byte's that has been widened, or none.
float step_between(const std::vector<float>& heights, Raster::Type type) {
    const auto all_are_multiples_of = [&](float step) {
        return std::ranges::all_of(heights, [&](float height) {
            return std::isnan(height) || std::abs(height / step - std::round(height / step)) < 1e-3F;
        });
    };
    const bool has_measures = std::ranges::any_of(heights, [](float height) { return std::abs(height) > 2; });
    if (has_measures) return all_are_multiples_of(1) ? 1 : 0;
    if (all_are_multiples_of(1.0F / 0xFF)) return 1.0F / 0xFF;
    return type == Raster::Type::u16 ? 1.0F / 0xFFFF : 0;
}

void note_plan(Survey& survey, const GroundPlan& plan) {
    const double longer_m = std::max(plan.size_m.x, plan.size_m.y);
    const double drawn_m = std::clamp<double>(longer_m, 1, HeightMap::longest_side_m);
    survey.size_m = glm::max(plan.size_m * drawn_m / longer_m, drawn_m / HeightGrid::longest_file_side);
    survey.place = plan.place;
    if (drawn_m != longer_m)
        survey.doubts.push_back(
            fmt::format("its longer side is {:.4g} km, but is drawn as {:.4g} km", longer_m / 1000, drawn_m / 1000));
    if (plan.is_unit_assumed)
        survey.assumptions.push_back(fmt::format("its coordinates are in {}", plan.unit_m == 0 ? "degrees" : "metres"));
    if (plan.is_system_unknown)
        survey.doubts.emplace_back(
            "its coordinate system is not understood, so its size may be wrong. Save it with an EPSG code, or give "
            "terrain.heightmap_width");
    // UTM's north strays less than this.
    constexpr double least_bearing_deg = 5;
    if (std::abs(plan.top_bearing_deg) > least_bearing_deg) {
        survey.doubts.push_back(fmt::format("its top faces {:.0f} degrees {} of true north, but is drawn to the north",
                                            std::abs(plan.top_bearing_deg),
                                            plan.top_bearing_deg > 0 ? "east" : "west"));
    }
}

/// `highest` is the greatest of the elevation's heights.
void note_unit(Survey& survey, const Elevation& elevation, const std::optional<GroundPlan>& plan, float highest) {
    constexpr double highest_land_m = 9000;
    const HeightUnit& unit = elevation.unit;
    const bool is_scaled = unit.scale != 1 || unit.offset != 0;
    if (!plan && !unit.metres && !is_scaled) return;
    const double white = elevation.type == Raster::Type::f32 ? 1 : elevation.type == Raster::Type::u8 ? 0xFF : 0xFFFF;
    // Surveys that measure across in feet mostly measure up in them too.
    const bool is_in_feet = plan && std::abs(plan->unit_m - 0.3048) < 1e-3;
    const double metres = unit.metres.value_or(is_in_feet ? plan->unit_m : 1);
    const glm::dvec2 range_m = metres * (unit.offset + glm::dvec2(0, white * unit.scale));
    const bool is_too_high = std::lerp(range_m.x, range_m.y, highest) > highest_land_m;
    if (!unit.metres && !is_scaled && white > 1 && (is_too_high || elevation.type == Raster::Type::u8)) {
        survey.height_doubt =
            "it gives no unit of height, and its values look like shades. Give the altitudes "
            "of black and white in terrain.heightmap_range";
        return;
    }
    survey.range_m = range_m;
    if (unit.metres) return;
    survey.assumptions.push_back(
        fmt::format("its heights are in {}", is_in_feet ? "feet, as its coordinates are" : "metres"));
    if (is_too_high) {
        survey.height_doubt =
            "it gives no unit of height, and in metres it is higher than any land on Earth. "
            "For centimetres set terrain.heightmap_range to [0, 0.01], and for feet to [0, 0.3048]";
    }
}

}  // namespace

std::shared_ptr<const HeightMap> read_height_map(const std::filesystem::path& path, bool as_surveyed,
                                                 HeightMapRules rules, const OnProgress& on_progress) {
    const OnProgress report = stage_of(on_progress, 0, 1);
    report(0.1);
    Elevation elevation = read_elevation(path, as_surveyed, rules);
    const bool is_current = rules == HeightMapRules::current;
    const std::optional<double> own_unit = elevation.unit.metres;
    try {
        if (!elevation.georeference) read_world_file_beside(path, elevation);
    } catch (const InputError&) {
        if (is_current && as_surveyed) throw;
    }
    if (!is_current) elevation.unit.metres = own_unit;
    report(0.5);
    HeightGrid& grid = elevation.heights;
    const auto plan_of = [&](const std::optional<Georeference>& georeference) {
        return georeference ? ground_plan(*georeference, grid.file_size()) : std::nullopt;
    };
    const std::optional<GroundPlan> true_plan = plan_of(elevation.georeference);
    const std::optional<GroundPlan> plan = is_current ? true_plan : plan_of(elevation.former_georeference);
    const int orientation = plan && as_surveyed ? plan->orientation : elevation.orientation;
    std::vector<float> heights = grid.take_means(orientation);
    float highest = NAN;
    for (const float height : heights) highest = std::fmax(highest, height);
    if (std::isnan(highest))
        throw InputError(fmt::format("{} holds no heights: every pixel is marked as a hole", path.string()));

    Survey survey{.is_applied = as_surveyed,
                  .is_turned = plan && plan->orientation != elevation.orientation,
                  .has_mask = elevation.has_mask,
                  .file_size = turned_size(grid.file_size(), orientation),
                  .assumptions = elevation.assumptions,
                  .sidecars = elevation.sidecars};
    if (true_plan) survey.true_size_m = true_plan->size_m;
    if (plan) note_plan(survey, *plan);
    if (!plan && file_kind::srtm.has(path))
        survey.doubts.emplace_back(
            "an SRTM tile has its place and size in its name, such as N46W123.hgt, and this has none");
    note_unit(survey, elevation, plan, highest);
    const float step = step_between(heights, elevation.type);
    report(0.6);
    return std::make_shared<const HeightMap>(
        make_height_map(turned_size(grid.size(), orientation), std::move(heights), step, std::move(survey)));
}

}  // namespace virga
