#pragma once

#include "render/models/models.hpp"
#include "render/props/prop_instances.hpp"

namespace virga::glsl {

// In texels.
inline constexpr int prop_cascade_size = 1536;
inline constexpr int sky_map_size = 512;
inline constexpr int lamp_face_size = 384;

inline constexpr std::size_t prop_cascades = 2;
inline constexpr std::size_t sky_parts = 5;

/// A point's place in an orthographic map is its position times a basis, less the map's eye.
struct PropShadowUniforms {
    glm::mat3 key_basis{1};
    glm::mat3 zenith_basis{1};
    glm::mat3 low_sky_basis{1};  ///< Of the first low part. Each of the others is a quarter turn on from the last.
    std::array<glm::vec3, prop_cascades + sky_parts> prop_shadow_eyes{};
    glm::vec3 prop_shadow_extents{1};  ///< Half the width of each cascade, and of each of the sky's maps.
};

}  // namespace virga::glsl

namespace virga {

/// The props' and models' depth as seen from the key light, from five parts of the sky, and from each lamp with
/// shadows. A map is drawn again only when what it shows has changed. See props/shadows.glsl for the layout.
class PropShadows {
public:
    struct Casters {
        const std::vector<PropInstance>& instances;
        const Models& models;
        const TerrainInputs& terrain;
        std::vector<const gl::Inputs*> reads;
    };

    /// Adds the maps and their placements to `outputs`.
    void update(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Bindings& outputs);

private:
    struct Eye {
        glm::vec3 position;
        glm::mat3 basis;
        float extent;  ///< Half its width: in metres, or as a tangent if it has a near plane.
        float near_plane;
    };

    void draw(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Texture& atlas,
              glm::ivec4 viewport, const Eye& eye, gl::CachedResult& drawn);

    PropBatch props_;
    gl::Texture distant_{{"prop shadows", GL_DEPTH_COMPONENT32F}};
    gl::Texture lamps_{{"lamp shadows", GL_DEPTH_COMPONENT32F}};
    std::array<gl::CachedResult, glsl::prop_cascades + glsl::sky_parts> distant_drawn_;
    std::array<gl::CachedResult, 6 * max_shadowed_lamps> lamps_drawn_;
};

/// Nearer than this to a lamp, nothing casts a shadow, so that a lamp may sit in a fitting.
inline float shadow_near(const Lamp& lamp) {
    return 1.5F * lamp.radius + 0.02F;
}

}  // namespace virga
