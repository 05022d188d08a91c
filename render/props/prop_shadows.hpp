#pragma once

#include "render/models/models.hpp"
#include "render/props/prop_instances.hpp"
#include "render/scene/celestial.hpp"

namespace virga::glsl {

// In texels.
inline constexpr int prop_cascade_size = 1536;
inline constexpr int sky_map_size = 512;
inline constexpr int lamp_face_size = 384;

inline constexpr std::size_t prop_cascades = 2;
/// The sky's maps: first those of its parts, and then a ring of level ones, which see in under roofs.
inline constexpr std::size_t sky_parts = 11;
inline constexpr std::size_t sky_maps = 23;
inline constexpr float level_map_rise = 0.03F;
/// Parts that are this far apart in number are far apart in the sky.
inline constexpr int sky_part_stride = 4;
/// The small maps lie in rows above the cascades: the sky's, and then one along the fall of rain or snow.
inline constexpr int small_maps_across = 6;

/// A point's place in an orthographic map is its position times a basis, less the map's eye.
struct PropShadowUniforms {
    glm::mat3 key_basis{1};
    glm::mat3 fall_basis{1};
    std::array<glm::vec3, prop_cascades> cascade_eyes{};
    glm::vec3 fall_eye{0};
    /// With the bearing of each in w, in radians. Their elevations follow from their numbers.
    std::array<glm::vec4, sky_maps> sky_eyes{};
    /// Half the width of each cascade, of each of the sky's maps, and of that of the fall.
    glm::vec4 prop_shadow_extents{1};
};

}  // namespace virga::glsl

namespace virga {

/// The props' and models' depth as seen from the key light, from each part of the sky, from where the rain comes, and
/// from each lamp with shadows. A map is drawn again only when what it shows has changed. See props/shadows.glsl for
/// the layout.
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
        bool is_soft = false;  ///< Its shadows are blurred, so simple meshes will do.

        [[nodiscard]] std::vector<PropInstance> casters_among(std::vector<PropInstance> all) const;
    };

    /// Of an orthographic map round the camera. It moves in large steps of whole texels, so that the map is seldom
    /// redrawn and its edges never crawl.
    static Eye distant_eye(const Frame& frame, SkyAngles from, float extent);

    void update_sky(gl::PassRunner& runner, const Frame& frame, const Casters& casters,
                    glsl::PropShadowUniforms& uniforms);
    void update_lamps(gl::PassRunner& runner, const Frame& frame, const Casters& casters);
    /// Returns whether it had to be drawn.
    bool draw(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Texture& atlas,
              glm::ivec4 viewport, const Eye& eye, gl::CachedResult& drawn);

    gl::Signature instances_;
    PropBatch props_;
    gl::Texture distant_{{"prop shadows", GL_DEPTH_COMPONENT32F}};
    gl::Texture lamps_{{"lamp shadows", GL_DEPTH_COMPONENT32F}};
    std::array<gl::CachedResult, glsl::prop_cascades> cascades_drawn_;
    std::array<gl::CachedResult, glsl::sky_maps> sky_drawn_;
    std::array<Eye, glsl::sky_maps> sky_eyes_{};  ///< As they were last drawn.
    std::size_t next_sky_map_ = 0;
    gl::CachedResult fall_drawn_;
    std::array<gl::CachedResult, 6 * max_shadowed_lamps> lamps_drawn_;
};

/// Nearer than this to a lamp, nothing casts a shadow, so that a lamp may sit in a fitting.
inline float shadow_near(const Lamp& lamp) {
    return 1.5F * lamp.radius + 0.02F;
}

}  // namespace virga
