// The sun and the moon as the camera sees them, and which of them the scene is lit by.
#pragma once

#include "render/scene/ephemeris.hpp"

namespace virga {

struct SkyAngles {
    float azimuth = 0;
    float elevation = 0;

    static SkyAngles of(glm::dvec3 direction);
};

// Shared with GLSL.
struct DistantLight {
    glm::vec3 direction{0, 1, 0};  ///< Toward where it is seen, through the air's refraction.
    glm::vec3 illuminance{0};      ///< Above the atmosphere, in units of `Lighting::pre_exposure_cd_m2` steradians.
};

struct MoonFace {
    float radius = 0;  ///< In radians.
    float lit_share = 1;
    glm::mat3 basis{1};         ///< Its east, its north, and toward the camera.
    glm::vec3 to_sun{0, 0, 1};  ///< In that basis.
    /// Of ground that faces both the sun and the camera, and of its night side, in units.
    float sunlit_radiance = 0;
    float earthlit_radiance = 0;
};

struct Lighting {
    DistantLight sun;
    DistantLight moon;
    MoonFace moon_face;
    /// The one that casts shadows: the sun, or the moon once the sun no longer reaches any cloud.
    DistantLight key;
    SkyAngles key_angles;
    float key_share = 1;  ///< It fades to 0 as one hands over to the other.
    glm::mat3 from_catalogue{1};
    /// Pre-exposure: the luminance that 1 stands for in every texture. It follows the daylight, so that half floats can
    /// hold both noon and starlight.
    float pre_exposure_cd_m2 = 1;
};

/// With the pre-exposure that suits the scene, unless another is given.
Lighting lighting_of(const Scene& scene, float brightest_glow_cd_m2 = 0,
                     std::optional<float> pre_exposure_cd_m2 = std::nullopt);

}  // namespace virga
