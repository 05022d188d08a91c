#include "render/io/terrain/georeference.hpp"

#include <geodesic.h>
#include <proj.h>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <memory>

#include "render/io/image/raster.hpp"

namespace virga {
namespace {

using ProjObject = std::unique_ptr<PJ, decltype(&proj_destroy)>;

ProjObject owned(PJ* object) {
    return {object, proj_destroy};
}

/// What PROJ knows of a coordinate reference system. It reads its own database, and never the network.
class ReferenceSystem {
public:
    explicit ReferenceSystem(const std::string& crs) {
        proj_log_level(context(), PJ_LOG_NONE);
        proj_context_set_enable_network(context(), 0);
        if (!crs.empty()) horizontal_ = owned(proj_create(context(), crs.c_str()));
        if (is(horizontal_, PJ_TYPE_COMPOUND_CRS)) {
            vertical_ = owned(proj_crs_get_sub_crs(context(), horizontal_.get(), 1));
            horizontal_ = owned(proj_crs_get_sub_crs(context(), horizontal_.get(), 0));
        }
        if (is(horizontal_, PJ_TYPE_VERTICAL_CRS)) vertical_.swap(horizontal_);
        for (ProjObject* part : {&horizontal_, &vertical_}) {
            if (is(*part, PJ_TYPE_BOUND_CRS)) *part = owned(proj_get_source_crs(context(), part->get()));
        }
        if (!horizontal_ || proj_is_crs(horizontal_.get()) == 0) return;
        geodetic_ = owned(proj_crs_get_geodetic_crs(context(), horizontal_.get()));
        if (!geodetic_) return;
        const ProjObject in_crs_order =
            owned(proj_create_crs_to_crs_from_pj(context(), horizontal_.get(), geodetic_.get(), nullptr, nullptr));
        if (in_crs_order) to_angles_ = owned(proj_normalize_for_visualization(context(), in_crs_order.get()));
    }

    [[nodiscard]] std::optional<double> height_unit_m() const { return unit_of(vertical_); }

    /// Metres in a unit, or 0 for angles.
    [[nodiscard]] std::optional<double> unit_m() const {
        const bool is_angular =
            is(horizontal_, PJ_TYPE_GEOGRAPHIC_2D_CRS) || is(horizontal_, PJ_TYPE_GEOGRAPHIC_3D_CRS);
        return is_angular ? 0 : unit_of(horizontal_);
    }

    /// Longitude from Greenwich, and latitude, in degrees.
    [[nodiscard]] std::optional<glm::dvec2> angles_at(glm::dvec2 at) const {
        if (!to_angles_) return std::nullopt;
        const PJ_XY angles = proj_trans(to_angles_.get(), PJ_FWD, proj_coord(at.x, at.y, 0, 0)).xy;
        if (!std::isfinite(angles.x + angles.y)) return std::nullopt;
        double meridian = 0;
        double meridian_unit = 0;
        if (const ProjObject prime = owned(proj_get_prime_meridian(context(), geodetic_.get())))
            proj_prime_meridian_get_parameters(context(), prime.get(), &meridian, &meridian_unit, nullptr);
        return glm::degrees(glm::dvec2(angles.x, angles.y) * unit_of(geodetic_).value_or(glm::radians(1.0)) +
                            glm::dvec2(meridian * meridian_unit, 0));
    }

    /// That of WGS 84, if it names none.
    [[nodiscard]] geod_geodesic ellipsoid() const {
        double major_m = 6378137;
        double minor_m = 6356752.314;
        if (const ProjObject own = owned(geodetic_ ? proj_get_ellipsoid(context(), geodetic_.get()) : nullptr))
            proj_ellipsoid_get_parameters(context(), own.get(), &major_m, &minor_m, nullptr, nullptr);
        geod_geodesic result{};
        geod_init(&result, major_m, 1 - minor_m / major_m);
        return result;
    }

private:
    [[nodiscard]] PJ_CONTEXT* context() const { return context_.get(); }
    static bool is(const ProjObject& crs, PJ_TYPE type) { return crs && proj_get_type(crs.get()) == type; }

    /// In metres, or in radians.
    [[nodiscard]] std::optional<double> unit_of(const ProjObject& crs) const {
        const ProjObject axes = owned(crs ? proj_crs_get_coordinate_system(context(), crs.get()) : nullptr);
        double unit = 0;
        if (axes)
            proj_cs_get_axis_info(context(), axes.get(), 0, nullptr, nullptr, nullptr, &unit, nullptr, nullptr,
                                  nullptr);
        return unit > 0 ? std::optional(unit) : std::nullopt;
    }

    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context_{proj_context_create(), proj_context_destroy};
    ProjObject horizontal_ = owned(nullptr);
    ProjObject vertical_ = owned(nullptr);
    ProjObject geodetic_ = owned(nullptr);
    ProjObject to_angles_ = owned(nullptr);
};

/// A grid's steps from pixel to pixel, once it is turned.
struct TurnedSteps {
    int orientation;
    glm::dvec2 right;
    glm::dvec2 up;
};

TurnedSteps north_up(const Georeference& grid) {
    const auto turned = [&](int orientation) {
        const auto step_to = [&](glm::ivec2 pixel) {
            const glm::dvec2 step =
                stored_pixel(pixel, {2, 2}, orientation) - stored_pixel({0, 0}, {2, 2}, orientation);
            return step.x * grid.along_row + step.y * grid.down_column;
        };
        return TurnedSteps{orientation, step_to({1, 0}), -step_to({0, 1})};
    };
    const auto fit = [](const TurnedSteps& steps) {
        return glm::normalize(steps.right).x + glm::normalize(steps.up).y;
    };
    TurnedSteps best = turned(1);
    for (int orientation = 2; orientation <= 8; ++orientation) {
        if (fit(turned(orientation)) > fit(best)) best = turned(orientation);
    }
    return best;
}

/// No survey in metres has so fine a grid so near its origin.
bool looks_like_degrees(const Georeference& grid) {
    constexpr double coarsest_deg = 0.1;
    return glm::length(grid.along_row) < coarsest_deg && std::abs(grid.centre.x) <= 360 &&
           std::abs(grid.centre.y) <= 90;
}

}  // namespace

std::optional<GroundPlan> ground_plan(const Georeference& georeference, glm::ivec2 pixels) {
    // A projection that is truer than this keeps its round numbers.
    constexpr double least_distortion = 0.005;
    const glm::dvec2 centre = georeference.centre;
    const double area =
        georeference.along_row.x * georeference.down_column.y - georeference.along_row.y * georeference.down_column.x;
    if (!std::isnormal(area) || !std::isfinite(centre.x + centre.y)) return std::nullopt;

    const ReferenceSystem system(georeference.crs);
    const TurnedSteps steps = north_up(georeference);
    const glm::dvec2 size = turned_size(pixels, steps.orientation);
    const std::optional<double> unit_m = system.unit_m() ? system.unit_m() : georeference.unit_m;
    GroundPlan plan{.orientation = steps.orientation,
                    .top_bearing_deg = glm::degrees(std::atan2(steps.up.x, steps.up.y)),
                    .unit_m = unit_m.value_or(looks_like_degrees(georeference) ? 0 : 1),
                    .is_unit_assumed = !unit_m};
    plan.size_m = size * glm::dvec2(glm::length(steps.right), glm::length(steps.up)) * plan.unit_m;

    const auto angles_at = [&](glm::dvec2 at) {
        const std::optional<glm::dvec2> angles = system.angles_at(at);
        return !angles && plan.unit_m == 0 ? at : angles;
    };
    const std::optional<glm::dvec2> middle = angles_at(centre);
    const std::optional<glm::dvec2> right = angles_at(centre + steps.right);
    const std::optional<glm::dvec2> above = angles_at(centre + steps.up);
    if (middle && right && above && std::abs(middle->y) <= 90) {
        const geod_geodesic ellipsoid = system.ellipsoid();
        glm::dvec2 pixel_m(0);
        geod_inverse(&ellipsoid, middle->y, middle->x, right->y, right->x, &pixel_m.x, nullptr, nullptr);
        geod_inverse(&ellipsoid, middle->y, middle->x, above->y, above->x, &pixel_m.y, &plan.top_bearing_deg, nullptr);
        if (glm::distance(size * pixel_m, plan.size_m) > least_distortion * glm::length(plan.size_m))
            plan.size_m = size * pixel_m;
        plan.place = {middle->y, std::remainder(middle->x, 360)};
    }
    plan.is_system_unknown = !plan.place && georeference.names_system;
    return std::isnormal(plan.size_m.x * plan.size_m.y) ? std::optional(plan) : std::nullopt;
}

std::optional<double> height_unit_m(const std::string& crs) {
    return crs.empty() ? std::nullopt : ReferenceSystem(crs).height_unit_m();
}

}  // namespace virga
