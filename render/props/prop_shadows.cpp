#include "render/props/prop_shadows.hpp"

#include <algorithm>
#include <glm/common.hpp>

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

/// The zenith, and four parts round it. A final picture's samples each take other ones.
SkyAngles sky_part(std::size_t part, const Frame& frame) {
    constexpr SkyAngles first{20, 35};
    constexpr float elevations_deg = 40;
    const glm::vec2 aside = frame.realtime ? glm::vec2(0) : frame.view.jitter_px;
    if (part == 0) return {360 * aside.x, 90 - elevations_deg * std::abs(aside.y)};
    return {first.azimuth + 90 * (static_cast<float>(part - 1) + aside.x), first.elevation + elevations_deg * aside.y};
}

}  // namespace

void PropShadows::update(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Bindings& outputs) {
    props_.upload(casters.instances);
    distant_.resize(glm::ivec2(2 * glsl::prop_cascade_size, glsl::prop_cascade_size + glsl::sky_map_size));
    const float reach = reach_of(casters, frame);
    glsl::PropShadowUniforms uniforms{
        .key_basis = seen_from(key_angles(frame)),
        .zenith_basis = seen_from(sky_part(0, frame)),
        .low_sky_basis = seen_from(sky_part(1, frame)),
        .prop_shadow_extents = {std::min(near_cascade_m, reach / 2), reach, std::min(near_cascade_m, reach)}};
    const auto draw_distant = [&](std::size_t index, SkyAngles from, float extent, glm::ivec4 viewport) {
        // The map moves in large steps of whole texels, so that it is seldom redrawn and its edges never crawl.
        const glm::mat3 basis = seen_from(from);
        const float step = extent / 4;
        const Eye eye{basis * (glm::round(glm::vec3(frame.view.position) * basis / step) * step), basis, extent, 0};
        draw(runner, frame, casters, distant_, viewport, eye, distant_drawn_.at(index));
        uniforms.prop_shadow_eyes.at(index) = frame.view.to_local(eye.position) * basis;
    };
    for (int i = 0; i < int{glsl::prop_cascades}; ++i) {
        draw_distant(static_cast<std::size_t>(i), key_angles(frame), uniforms.prop_shadow_extents[i],
                     glm::ivec4(i, 0, 1, 1) * glsl::prop_cascade_size);
    }
    for (std::size_t i = 0; i < glsl::sky_parts; ++i) {
        draw_distant(glsl::prop_cascades + i, sky_part(i, frame), uniforms.prop_shadow_extents.z,
                     {i * glsl::sky_map_size, glsl::prop_cascade_size, glsl::sky_map_size, glsl::sky_map_size});
    }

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
    outputs.insert(gl::block(uniforms));
    outputs["prop_shadow_atlas"] = &distant_;
    outputs["lamp_shadow_atlas"] = &lamps_;
}

void PropShadows::draw(gl::PassRunner& runner, const Frame& frame, const Casters& casters, gl::Texture& atlas,
                       glm::ivec4 viewport, const Eye& eye, gl::CachedResult& drawn) {
    // A map is fixed in the scene, so it outlasts the camera's travel, which changes the pass's own inputs.
    const gl::Signature shown =
        gl::Signature{}.add(eye, props_.contents(), casters.models.contents(), casters.terrain.shape);
    runner.update(drawn, shown, [&] {
        gl::Pass pass{.name = "world.prop_shadows",
                      .shader = "props/shadow.frag",
                      .reads = casters.reads,
                      .values = {{"eye.position", frame.view.to_local(eye.position)},
                                 {"eye.basis", eye.basis},
                                 {"eye.extent", glm::vec2(eye.extent)},
                                 {"eye.shift", glm::vec2(0)},
                                 {"eye.near", eye.near_plane}},
                      .geometry = gl::Geometry{.depth = &atlas, .viewport = viewport}};
        props_.draw(runner, pass);
        pass.shader = "models/shadow.frag";
        casters.models.draw(runner, frame, std::move(pass));
    });
}

}  // namespace virga
