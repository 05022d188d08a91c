#include "render/frame.hpp"

#include <algorithm>

#include "render/embedded.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// The formulas for the planet hold above its surface.
constexpr float lowest_altitude_m = 0.1F;
/// A dark night's sky has about 22 magnitudes to the square arcsecond, and is a little green.
constexpr glm::vec3 airglow_cd_m2{1.9e-4F, 2.2e-4F, 2.2e-4F};
constexpr float normal_lens_tangent = 0.34F;

void bind_slot(gl::Bindings& bindings, const std::string& name, const Scene& scene, const Slot& slot) {
    const auto& choices = slot.parameter->info.choices;
    std::visit(
        [&]<class T>(const T& value) {
            if constexpr (!std::is_same_v<T, std::string>) {
                bindings[name] = value;
            } else if (!choices.empty()) {
                bindings[name] = static_cast<int>(std::ranges::find(choices, value) - choices.begin());
            }
        },
        slot.get(scene));
}

void bind_light(gl::Bindings& bindings, const std::string& name, const DistantLight& light) {
    bindings[name + ".direction"] = light.direction;
    bindings[name + ".illuminance"] = light.illuminance;
}

}  // namespace

View View::of(const Camera& camera, glm::ivec2 size) {
    const float tangent = std::tan(glm::radians(camera.fov) / 2);
    return {.position = {camera.position.x, std::max(camera.position.y, lowest_altitude_m), camera.position.z},
            .basis = basis_from(camera.heading, camera.pitch, camera.roll),
            .tan_half_fov = {tangent * static_cast<float>(size.x) / static_cast<float>(size.y), tangent},
            .size = size,
            .narrowing = std::min(tangent / normal_lens_tangent, 1.0F)};
}

View View::window(const Tile& tile) const {
    View part = *this;
    const glm::vec2 per_pixel = tan_half_fov / glm::vec2(size);
    part.tan_half_fov = per_pixel * glm::vec2(tile.size);
    part.shift = per_pixel * glm::vec2(2 * tile.origin + tile.size - size);
    part.size = tile.size;
    part.origin = tile.origin;
    return part;
}

glm::vec3 View::direction(glm::vec2 uv) const {
    return glm::normalize(basis * glm::vec3((uv * 2.0F - 1.0F) * tan_half_fov + shift, -1));
}

bool View::may_show(glm::vec3 way, float margin) const {
    const float widest = std::atan(glm::length(glm::abs(shift) + tan_half_fov)) + margin;
    return -glm::dot(way, basis[2]) > std::cos(widest);
}

void bind_view(gl::Bindings& bindings, const std::string& name, const View& view) {
    bindings[name + ".basis"] = view.basis;
    bindings[name + ".tan_half_fov"] = view.tan_half_fov;
    bindings[name + ".shift"] = view.shift;
    bindings[name + ".origin"] = glm::vec2(view.origin);
    bindings[name + ".size"] = glm::vec2(view.size);
    bindings[name + ".jitter"] = view.jitter_px / glm::vec2(view.size);
    bindings[name + ".altitude"] = static_cast<float>(view.position.y);
    bindings[name + ".narrowing"] = view.narrowing;
    bindings[name + ".pixel_angle"] = 2 * view.tan_half_fov.x / static_cast<float>(view.size.x);
}

gl::Inputs frame_inputs(const Frame& frame, const gl::Texture& blue_noise) {
    gl::Inputs inputs;
    gl::Bindings& values = inputs.values;
    for (const Parameter& parameter : parameter_table().parameters) {
        if (!parameter.in_list) bind_slot(values, parameter.key(), frame.scene, {&parameter});
    }
    bind_view(values, "view", frame.view);
    bind_view(values, "previous_view", frame.previous_view);
    bind_light(values, "sun_light", frame.lighting.sun);
    bind_light(values, "moon_light", frame.lighting.moon);
    bind_light(values, "key_light", frame.lighting.key);
    values["key_share"] = frame.lighting.key_share;
    values["town_centre"] = glm::vec2(glm::dvec2(frame.scene.town.position) - frame.view.ground_position());
    values["town_radiance"] = frame.scene.town.color * frame.scene.town.luminance / frame.lighting.unit_cd_m2;
    values["airglow"] = airglow_cd_m2 * std::min(frame.scene.stars.brightness, 1.0F) / frame.lighting.unit_cd_m2;
    values["camera_move"] = glm::vec3(frame.view.position - frame.previous_view.position);
    values["camera_on_ground"] = glm::vec3(frame.view.position.x, 0, frame.view.position.z);
    values["cloud_jitter"] = frame.cloud_jitter_px / glm::vec2(frame.view.size);
    values["mirror_level"] = frame.scene.water.level;
    values["unit_cd_m2"] = frame.lighting.unit_cd_m2;
    values["frame_index"] = frame.index;
    values["history_trust"] = frame.history_trust;
    values["blue_noise_map"] = &blue_noise;
    inputs.defines = {
        {"NIGHT", frame.is_night()}, {"TOWN", frame.scene.town.luminance > 0}, {"MIRRORED", frame.is_mirrored}};
    return inputs;
}

void bind_item(gl::Bindings& bindings, const std::string& prefix, const Scene& scene, std::string_view list,
               std::size_t item) {
    for (const Slot& slot : section_slots(list, item)) bind_slot(bindings, prefix + slot.parameter->name, scene, slot);
}

void bind_solid(gl::Bindings& bindings, const std::string& name, const View& view, Shape shape, glm::vec3 position,
                glm::vec3 size, glm::vec3 rotation) {
    bindings[name + ".shape"] = static_cast<int>(shape);
    bindings[name + ".centre"] = view.to_local(position);
    bindings[name + ".half_size"] = size / 2.0F;
    bindings[name + ".basis"] = basis_from(rotation.x, rotation.y, rotation.z);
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
