// From a grid's coordinates to metres and directions on the ground, through PROJ.
#pragma once

#include <glm/vec2.hpp>
#include <optional>
#include <string>

namespace virga {

/// A file's own words on where its pixels are.
struct Georeference {
    glm::dvec2 centre{0};
    glm::dvec2 along_row{0};  ///< From one pixel to the next.
    glm::dvec2 down_column{0};
    /// The coordinate reference system, as an EPSG code, WKT or a PROJ string. It may be empty.
    std::string crs{};
    /// For where PROJ does not know that: metres in a unit, or 0 for degrees.
    std::optional<double> unit_m{};
    bool names_system = false;  ///< The file names one, whether or not `crs` could be made of that.
};

struct GroundPlan {
    int orientation = 1;   ///< As EXIF's tag: the turn that brings the grid's north nearest to the top.
    glm::dvec2 size_m{0};  ///< Once it is turned, and through its centre.
    double top_bearing_deg = 0;
    std::optional<glm::dvec2> place{};  ///< Latitude and longitude.
    double unit_m = 0;                  ///< Of its coordinates, or 0 for degrees.
    bool is_unit_assumed = false;
    bool is_system_unknown = false;  ///< So its coordinates are taken for lengths on the ground.
};

/// Nothing if the pixels have no size.
std::optional<GroundPlan> ground_plan(const Georeference& georeference, glm::ivec2 pixels);

/// A file may give only WKT: a PROJ string could name other files.
inline bool is_wkt(std::string_view text) {
    return text.find('[') < text.find_first_of("+=");
}

/// Metres in the unit of height of a vertical or a compound system, or nothing for any other.
std::optional<double> height_unit_m(const std::string& crs);

}  // namespace virga
