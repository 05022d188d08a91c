#include "render/props/prop_shadows.hpp"

#include <algorithm>
#include <glm/common.hpp>

#include "render/frame/falling.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

constexpr float near_cascade_m = 128;
constexpr float widest_cascade_m = 4096;

glm::mat3 seen_from(SkyAngles light) {
    return basis_from(light.azimuth + 180, -light.elevation, 0);
}

/// The least power of two, in metres, that reaches all the props from the camera.
float reach_of(const PropShadows::Casters& casters, const Frame& frame) {
    float reach = std::max(casters.models.reach_from(frame.view.position), 1.0F);
    for (const PropInstance& instance : casters.instances) {
        reach = std::max(reach,
                         glm::distance(instance.position, glm::vec3(frame.view.position)) + glm::length(instance.size));
    }
    return std::min(std::exp2(std::ceil(std::log2(1.3F * reach))), widest_cascade_m);
}

/// A final picture's samples each take the light from another part of the sun's disc, which softens the shadows' edges.
SkyAngles key_angles(const Frame& frame) {
    constexpr float disc_width_deg = 0.5F;
    const SkyAngles centre = frame.lighting.key_angles;
    const glm::vec2 aside = frame.realtime ? glm::vec2(0) : frame.view.jitter_px * disc_width_deg;
    return {centre.azimuth + aside.x, centre.elevation + aside.y};
}

/// The parts spiral down from the zenith, each with as much of the sky.
SkyAngles sky_map_angles(std::size_t map) {
    constexpr float golden_angle_deg = 137.508F;
    const auto index = static_cast<float>(map);
    if (map >= glsl::sky_parts)
        return {360 * index / (glsl::sky_maps - glsl::sky_parts), glm::degrees(std::asin(glsl::level_map_rise))};
    return {golden_angle_deg * index, glm::degrees(std::asin(1 - (index + 0.5F) / glsl::sky_parts))};
}

glm::ivec4 small_map_viewport(std::size_t index) {
    const auto place = static_cast<int>(index);
    return glm::ivec4(place % glsl::small_maps_across, place / glsl::small_maps_across, 1, 1) * glsl::sky_map_size +
           glm::ivec4(0, glsl::prop_cascade_size, 0, 0);
}

}  // namespace

std::vector<PropInstance> PropShadows::Eye::casters_among(std::vector<PropInstance> all) const {
    if (near_plane > 0) return all;
    // The ground's height is known only on the GPU, so this goes by the map's level axis.
    std::erase_if(all, [&](const PropInstance& one) {
        return std::abs(glm::dot(one.position - position, basis[0])) > extent + glm::length(one.size);
    });
    if (!is_soft) return all;
    // From afar, a prop hides too little of the sky to count.
    constexpr float least_angle = 0.15F;
    std::erase_if(all, [&](const PropInstance& one) {
        const glm::vec3 offset = one.position - position;
        return glm::length(one.size) < least_angle * (std::hypot(offset.x, offset.z) - extent);
    });
    for (PropInstance& one : all) {
        if (one.mesh == static_cast<float>(glsl::Mesh::tree)) one.mesh = static_cast<float>(glsl::Mesh::far_tree);
    }
    return all;
}

PropShadows::Eye PropShadows::distant_eye(const Frame& frame, SkyAngles from, float extent) {
    const glm::mat3 basis = seen_from(from);
    const float step = extent / 4;
    return {basis * (glm::round(glm::vec3(frame.view.position) * basis / step) * step), basis, extent, 0};
}

void PropShadows::update(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Bindings& outputs) {
    constexpr float widest_fall_map_m = 64;
    instances_ = gl::Signature{}.add_bytes(std::as_bytes(std::span(casters.instances)));
    distant_.resize(glm::ivec2(2 * glsl::prop_cascade_size, small_map_viewport(glsl::sky_maps).y + glsl::sky_map_size));
    const float reach = reach_of(casters, frame);
    glsl::PropShadowUniforms uniforms{.prop_shadow_extents = {std::min(near_cascade_m, reach / 2), reach,
                                                              std::min(near_cascade_m, reach),
                                                              std::min(widest_fall_map_m, reach)}};
    for (std::size_t i = 0; i < glsl::prop_cascades; ++i) {
        const Eye eye = distant_eye(frame, key_angles(frame), uniforms.prop_shadow_extents[static_cast<int>(i)]);
        draw(runner, frame, casters, distant_, glm::ivec4(i, 0, 1, 1) * glsl::prop_cascade_size, eye,
             cascades_drawn_.at(i));
        uniforms.key_basis = eye.basis;
        uniforms.cascade_eyes.at(i) = frame.view.to_local(eye.position) * eye.basis;
    }
    if (const std::optional<glm::vec3> from = weather_comes_from(frame.scene, frame.assets)) {
        const Eye eye = distant_eye(frame, SkyAngles::of(*from), uniforms.prop_shadow_extents.w);
        draw(runner, frame, casters, distant_, small_map_viewport(glsl::sky_maps), eye, fall_drawn_);
        uniforms.fall_basis = eye.basis;
        uniforms.fall_eye = frame.view.to_local(eye.position) * eye.basis;
    }
    update_sky(runner, frame, casters, uniforms);
    update_lamps(runner, frame, casters);
    outputs.insert(gl::block(uniforms));
    outputs["prop_shadow_atlas"] = &distant_;
    outputs["lamp_shadow_atlas"] = &lamps_;
}

void PropShadows::update_sky(gl::PassRunner& runner, const Frame& frame, const Casters& casters,
                             glsl::PropShadowUniforms& uniforms) {
    // The sky's shadows are soft, so in real time they may take a few frames to follow a move.
    constexpr std::size_t most_in_a_frame = 3;
    const float extent = uniforms.prop_shadow_extents.z;
    const bool may_lag = frame.realtime && frame.history.trust > 0 && sky_eyes_.back().extent == extent;
    std::size_t allowed = may_lag ? most_in_a_frame : glsl::sky_maps;
    for (std::size_t tried = 0; tried < glsl::sky_maps && allowed > 0; ++tried) {
        const std::size_t map = std::exchange(next_sky_map_, (next_sky_map_ + 1) % glsl::sky_maps);
        sky_eyes_.at(map) = distant_eye(frame, sky_map_angles(map), extent);
        sky_eyes_.at(map).is_soft = true;
        if (draw(runner, frame, casters, distant_, small_map_viewport(map), sky_eyes_.at(map), sky_drawn_.at(map)))
            --allowed;
    }
    for (std::size_t map = 0; map < glsl::sky_maps; ++map) {
        const Eye& eye = sky_eyes_.at(map);
        uniforms.sky_eyes.at(map) = {frame.view.to_local(eye.position) * eye.basis,
                                     glm::radians(sky_map_angles(map).azimuth)};
    }
}

void PropShadows::update_lamps(gl::PassRunner& runner, const Frame& frame, const Casters& casters) {
    // +X, -X, +Y, -Y, +Z, -Z.
    constexpr std::array<SkyAngles, 6> faces{{{90, 0}, {270, 0}, {0, 90}, {0, -90}, {180, 0}, {0, 0}}};
    const std::vector<Lamp>& lamps = frame.scene.lamps;
    const auto rows = static_cast<int>(std::ranges::count(lamps, true, &Lamp::shadows));
    const glm::ivec2 atlas_size = glm::max(glm::ivec2(std::min(rows, 1) * 6, rows) * glsl::lamp_face_size, 1);
    if (glm::ivec2(lamps_.size()) != atlas_size) lamps_drawn_ = {};
    lamps_.resize(atlas_size);
    std::size_t map = 0;
    for (const Lamp& lamp : lamps) {
        for (std::size_t face = 0; lamp.shadows && face < faces.size(); ++face, ++map) {
            const Eye eye{lamp.position, basis_from(faces.at(face).azimuth, faces.at(face).elevation, 0), 1,
                          shadow_near(lamp)};
            draw(runner, frame, casters, lamps_, glm::ivec4(face, map / 6, 1, 1) * glsl::lamp_face_size, eye,
                 lamps_drawn_.at(map));
        }
    }
}

bool PropShadows::draw(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Texture& atlas,
                       glm::ivec4 viewport, const Eye& eye, gl::CachedResult& drawn) {
    // A map is fixed in the scene, so it outlasts the camera's travel, which changes the pass's own inputs.
    const gl::Signature shown = gl::Signature{}.add(eye.position, eye.basis, eye.extent, eye.near_plane, instances_,
                                                    casters.models.contents(), casters.terrain.shape);
    bool was_stale = false;
    runner.update(drawn, shown, [&] {
        was_stale = true;
        gl::Pass pass{.name = "world.prop_shadows",
                      .shader = "props/shadow.frag",
                      .reads = casters.reads,
                      .values = {{"eye.position", frame.view.to_local(eye.position)},
                                 {"eye.basis", eye.basis},
                                 {"eye.extent", glm::vec2(eye.extent)},
                                 {"eye.shift", glm::vec2(0)},
                                 {"eye.near", eye.near_plane}},
                      .geometry = gl::Geometry{.depth = &atlas, .viewport = viewport}};
        props_.upload(eye.casters_among(casters.instances));
        props_.draw(runner, pass);
        pass.shader = "models/shadow.frag";
        casters.models.draw(runner, frame, std::move(pass));
    });
    return was_stale;
}

}  // namespace virga
