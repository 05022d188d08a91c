#include "render/frame/frame.hpp"

#include <algorithm>

#include "render/base/embedded.hpp"
#include "render/frame/falling.hpp"
#include "render/frame/froxel_grid.hpp"

namespace virga {
namespace {

/// A dark night's sky has about 22 magnitudes to the square arcsecond, and is a little green.
constexpr glm::vec3 airglow_cd_m2{1.9e-4F, 2.2e-4F, 2.2e-4F};

/// Steps that move the horizon by less than a pixel: its dip goes as the root of the altitude.
float rounded_altitude(double altitude) {
    constexpr double root_step = 0.2;
    const double root = std::max(std::round(std::sqrt(altitude) / root_step), 1.0) * root_step;
    return static_cast<float>(std::exp(std::round(std::log(root * root) * 100) / 100));
}

float mean_cosine(const Fog& fog) {
    if (fog.phase == FogPhase::isotropic || fog.phase == FogPhase::rayleigh) return 0;
    return fog.phase == FogPhase::hg_draine ? 0.85F : fog.anisotropy;
}

glsl::FrameUniforms frame_uniforms(const Frame& frame) {
    return {.view = frame.view.for_shaders(),
            .previous_view = frame.history.view.for_shaders(),
            .camera_move = frame.view.position - frame.history.view.position,
            .frame_index = frame.sampling.index,
            .camera_on_ground = glm::vec3(frame.view.position.x, 0, frame.view.position.z),
            .history_trust = frame.history.trust,
            .cloud_jitter = frame.sampling.cloud_jitter_px / glm::vec2(frame.view.size),
            .reflection_level = frame.scene.water.level,
            .history_gain = frame.history.gain,
            .ray_offset = frame.sampling.ray_offset,
            .quality = frame.scene.quality};
}

glsl::LightUniforms light_uniforms(const Frame& frame) {
    const Lighting& lighting = frame.lighting;
    const Town& town = frame.scene.town;
    const float airglow_share = frame.is_night() ? std::min(frame.scene.stars.brightness, 1.0F) : 0;
    // Without a town, the block stays the same as the camera travels.
    const glm::dvec2 to_town =
        town.luminance > 0 ? glm::dvec2(town.position) - frame.view.ground_position() : glm::dvec2(0);
    return {.sun_light = lighting.sun,
            .moon_light = lighting.moon,
            .key_light = lighting.key,
            .light_count = frame.is_night() ? 2 : 1,
            .key_share = lighting.key_share,
            .pre_exposure_cd_m2 = lighting.pre_exposure_cd_m2,
            // A reflection reads the LUTs that were made for the camera itself.
            .sky_altitude = rounded_altitude(View::of(frame.scene.camera, frame.view.size).position.y),
            .airglow = airglow_cd_m2 * airglow_share / lighting.pre_exposure_cd_m2,
            .town_radiance = town.color * town.luminance / lighting.pre_exposure_cd_m2,
            .town_radius = town.radius,
            .town_centre = to_town};
}

/// Since the previous frame.
double laps_passed(const Frame& frame) {
    const double loop = frame.scene.loop;
    return loop > 0 ? std::remainder(frame.drift.time - frame.history.drift.time, loop) / loop : 0;
}

}  // namespace

glm::dvec2 Frame::moved_m(std::size_t layer) const {
    return drift.layers_m.at(layer) - history.drift.layers_m.at(layer) + laps_passed(*this) * lap().layers_m.at(layer);
}

double Frame::lived(std::size_t layer) const {
    return std::abs(drift.lives.at(layer) - history.drift.lives.at(layer)) +
           std::abs(laps_passed(*this)) *
               (lap().lives.at(layer) + glm::length(lap().layers_m.at(layer)) / metres_per_life);
}

gl::Inputs frame_inputs(const Frame& frame, const gl::Texture& blue_noise) {
    const Scene& scene = frame.scene;
    // From higher, the ground in view has hours of its own.
    constexpr double space_altitude_m = 20e3;
    return {{gl::block(frame_uniforms(frame)),
             gl::block(light_uniforms(frame)),
             gl::block(glsl::AtmosphereUniforms{scene.atmosphere, ground_from_afar(scene.ground)}),
             gl::block(glsl::CloudUniforms{scene.clouds}),
             gl::block(glsl::FogUniforms{scene.fog, mean_cosine(scene.fog)}),
             gl::block(glsl::PostUniforms{scene.post, scene.exposure}),
             gl::block(FroxelUniforms{Slicing::of(scene.fog, frame.view.position.y), froxel_grid(frame)}),
             {"blue_noise_map", &blue_noise},
             {"loop_share", frame.loop_share()}},
            {{"NIGHT", gl::Toggle{frame.is_night()}},
             {"FROM_SPACE", gl::Toggle{frame.view.position.y > space_altitude_m}},
             {"LOOPS", gl::Toggle{scene.loop > 0}},
             // A turn of the camera may bring the water into view.
             {"IN_REFLECTION", gl::toggle_if(scene.water.enabled, frame.is_reflection)},
             {"FOG_PHASE", static_cast<int>(scene.fog.phase)}}};
}

glm::ivec2 bayer_offset(int index) {
    const auto of_two_by_two = [](int turn) { return glm::ivec2((turn ^ (turn >> 1)) & 1, turn & 1); };
    return 2 * of_two_by_two(index) + of_two_by_two(index >> 2);
}

gl::Texture load_blue_noise() {
    constexpr int size = 64;
    const std::span<const char> file = embedded_files().at("assets/blue_noise.pgm");
    gl::Texture texture({"blue noise", GL_R8});
    texture.resize(glm::ivec2(size))
        .upload(GL_RED, GL_UNSIGNED_BYTE, std::as_bytes(file.last(std::size_t{size} * size)));
    return texture;
}

}  // namespace virga
