#include "render/assets/height_map_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <glm/geometric.hpp>

#include "render/assets/height_map.hpp"
#include "render/base/utf8_path.hpp"

namespace virga {
namespace {

std::string size_in_words(glm::vec2 size_m) {
    const bool is_in_km = size_m.x >= 1000;
    const glm::vec2 size = size_m / (is_in_km ? 1000.0F : 1.0F);
    return fmt::format("{0:.{2}f} {3} east to west and {1:.{2}f} north to south", size.x, size.y, size.x < 100 ? 1 : 0,
                       is_in_km ? "km" : "m");
}

std::string altitudes_in_words(glm::vec2 altitudes_m) {
    return fmt::format("from {0:.{2}f} to {1:.{2}f} m high", altitudes_m.x, altitudes_m.y,
                       std::abs(altitudes_m.y - altitudes_m.x) < 10 ? 1 : 0);
}

bool differ(glm::vec2 a, glm::vec2 b) {
    return glm::distance(a, b) > 0.01F * glm::length(b);
}

/// What the file says, where a terrain that does not heed it is drawn otherwise.
std::vector<std::string> unheeded(const Land& land) {
    const HeightMap& map = *land.map;
    const Survey& survey = map.survey;
    const PlacedHeightMap placed = land.placed();
    std::vector<std::string> facts;
    if (survey.size_m && differ(placed.size_m, *survey.size_m)) facts.push_back(size_in_words(*survey.size_m));
    if (survey.range_m && differ(placed.altitudes_m, map.altitudes_by(*survey.range_m)))
        facts.push_back(altitudes_in_words(map.altitudes_by(*survey.range_m)));
    if (survey.is_turned) facts.emplace_back("not stored with north at the top");
    if (survey.has_mask) facts.emplace_back("partly masked out");
    return facts;
}

/// What the current rules would make of it, where that is not how it is drawn.
std::vector<std::string> outdated(const Land& land) {
    const Survey& survey = land.map->survey;
    const glm::vec2 altitudes = land.placed().altitudes_m;
    std::vector<std::string> facts;
    if (survey.true_size_m && differ(survey.size_m.value_or(glm::vec2(0)), *survey.true_size_m))
        facts.push_back(size_in_words(*survey.true_size_m));
    if (std::min(altitudes.x, altitudes.y) < 0) facts.emplace_back("below sea level in places");
    return facts;
}

}  // namespace

std::string describe_height_map(const Land& land) {
    const Terrain& terrain = land.terrain;
    const Survey& survey = land.map->survey;
    const PlacedHeightMap placed = land.placed();
    std::string text =
        fmt::format("{} is {}, and {}.", utf8_path(terrain.heightmap).filename().string(), size_in_words(placed.size_m),
                    altitudes_in_words(glm::max(placed.altitudes_m, terrain.enabled ? land.floor() : -never)));
    if (const auto& place = survey.place) {
        text += fmt::format(" It lies at {:.3f} {}, {:.3f} {}.", std::abs(place->x), place->x < 0 ? 'S' : 'N',
                            std::abs(place->y), place->y < 0 ? 'W' : 'E');
    }
    if (!survey.is_applied) return text;
    const bool has_range = terrain.heightmap_range != glm::vec2(0);
    if (survey.is_turned) text += " It is turned to put north at the top.";
    if (survey.has_mask) text += " What its mask hides is filled in.";
    if (!survey.size_m && terrain.heightmap_width == 0) text += " The file gives no size, so the width is assumed.";
    if (!survey.range_m && !has_range) {
        text += land.map->holds_measures() ? " The file gives no unit of height, so metres are assumed."
                                           : " The file holds shades, so white is at terrain.height.";
    }
    if (!survey.assumptions.empty() && !(has_range && terrain.heightmap_width > 0))
        text += fmt::format(" It is assumed that {}.", fmt::join(survey.assumptions, ", and that "));
    return text;
}

std::vector<std::string> height_map_warnings(const Land& land) {
    const Terrain& terrain = land.terrain;
    if (land.map == nullptr) return {};
    const HeightMap& map = *land.map;
    std::vector<std::string> warnings;
    const auto warn = [&](std::string_view text) {
        warnings.push_back(fmt::format("{}: {}", terrain.heightmap, text));
    };
    if (map.survey.file_size != map.size) {
        warn(fmt::format("its {}x{} pixels are averaged down to {}x{}", map.survey.file_size.x, map.survey.file_size.y,
                         map.size.x, map.size.y));
    }
    if (map.survey.is_applied) {
        for (const std::string& doubt : map.survey.doubts) warn(doubt);
        if (map.survey.height_doubt && terrain.heightmap_range == glm::vec2(0)) warn(*map.survey.height_doubt);
    } else if (const std::vector<std::string> facts = unheeded(land); !facts.empty()) {
        warn(
            fmt::format("the land is as the scene has it, but the file says that it is {}. To follow the file, turn "
                        "terrain.georeferenced on, and set heightmap_width and heightmap_range to 0",
                        fmt::join(facts, "; ")));
    }
    if (const std::vector<std::string> facts = outdated(land);
        !facts.empty() && terrain.heightmap_rules == HeightMapRules::version_3) {
        warn(
            fmt::format("the land is as an older Virga drew it, but the file says that it is {}. To follow the file, "
                        "set terrain.heightmap_rules to current",
                        fmt::join(facts, "; ")));
    }
    return warnings;
}

}  // namespace virga
