// Where the sun stands, and which light the scene is lit by.
#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "render/scene/scene.hpp"

namespace virga {

struct SkyAngles {
    float azimuth = 0;
    float elevation = 0;
};

/// Reads YYYY-MM-DD.
std::optional<std::chrono::sys_days> parse_date(std::string_view text);

/// The sun's place in either mode, without refraction.
SkyAngles sun_angles(const Sun& sun);

struct DistantLight {
    glm::vec3 direction{0, 1, 0};  ///< Toward the light.
    glm::vec3 illuminance{0};      ///< Above the atmosphere, in units of `Lighting::unit_cd_m2` steradians.
};

struct Lighting {
    DistantLight sun;
    DistantLight moon;
    /// The one that casts shadows: the sun, or the moon once the sun no longer reaches any cloud.
    DistantLight key;
    SkyAngles key_angles;
    /// The luminance of 1 in every texture. It follows the daylight, so that half floats serve noon and night alike.
    float unit_cd_m2 = 1;
};

Lighting lighting_of(const Scene& scene);

}  // namespace virga
