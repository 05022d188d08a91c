#include "render/props/props.hpp"

#include <algorithm>
#include <glm/geometric.hpp>
#include <numbers>

#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// A tree that spans less than this share of the picture's height gets the simple mesh.
constexpr float far_tree_share = 0.2F;

/// A bulb as bright as its lamp looks from the camera.
PropInstance bulb_of(const Lamp& lamp, const Frame& frame) {
    const glm::vec3 to_camera = glm::vec3(frame.view.position) - lamp.position;
    const float off_axis = glm::degrees(std::acos(glm::dot(direction_from(lamp.heading, lamp.pitch), to_camera) /
                                                  (glm::length(to_camera) * 1.0001F + 1e-6F)));
    const float seen = lamp.type == LampType::point || 2 * off_axis < lamp.cone_angle ? 1 : 0.01F;
    const float area = std::numbers::pi_v<float> * lamp.radius * lamp.radius;
    return {.position = lamp.position,
            .size = glm::vec3(2 * lamp.radius),
            .mesh = static_cast<float>(Mesh::sphere),
            .albedo = lamp.color,
            .luminance = seen * lamp.intensity / area / frame.lighting.unit_cd_m2};
}

}  // namespace

void Props::update(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain) {
    const Scene& scene = frame.scene;
    changed_ = props_ != scene.props;
    if (changed_) {
        props_ = scene.props;
        instances_ = scatter_props(props_);
    }
    const bool any = !props_.empty() || !scene.lamps.empty();
    inputs_.values = {
        {"frond_map", &frond_}, {"prop_depth", &depth_}, {"prop_albedo", &albedo_}, {"prop_normal", &normal_}};
    inputs_.defines = {{"PROPS", any}, {"PROP_SHADOWS", !props_.empty()}};
    if (!any) return;

    runner.run(
        {.name = "world.frond", .shader = "props/frond.frag", .writes = {{"frond", &frond_.resize(glm::ivec2(512))}}});
    const std::vector<const gl::Inputs*> reads{&frame.inputs, &terrain, &inputs_};
    if (!props_.empty()) shadows_.update(runner, frame, instances_, reads, inputs_.values);

    const glm::ivec2 size = frame.view.size;
    visible_.upload(visible_instances(frame));
    visible_.draw(runner, {.name = "world.props",
                           .shader = "props/gbuffer.frag",
                           .reads = reads,
                           .values = {{"eye.position", frame.view.to_local(frame.view.position)},
                                      {"eye.basis", frame.view.basis},
                                      {"eye.extent", frame.view.tan_half_fov},
                                      {"eye.shift", frame.view.jitter_px / glm::vec2(size) +
                                                        frame.view.shift / frame.view.tan_half_fov / 2.0F},
                                      {"eye.near", 0.05F}},
                           .writes = {{"albedo", &albedo_.resize(size)}, {"normal", &normal_.resize(size)}},
                           .geometry = gl::Geometry{.depth = &depth_.resize(size), .viewport = {0, 0, size}}});
}

std::vector<PropInstance> Props::visible_instances(const Frame& frame) const {
    std::vector<PropInstance> all = instances_;
    for (const Lamp& lamp : frame.scene.lamps) {
        if (lamp.radius > 0 && lamp.intensity > 0) all.push_back(bulb_of(lamp, frame));
    }

    const View& view = frame.view;
    const glm::vec3 camera(view.position);
    const float highest_ground = frame.scene.terrain.enabled ? frame.scene.terrain.height : 0;
    std::erase_if(all, [&](const PropInstance& instance) {
        // The terrain's height is known only on the GPU, and the planet curves away, so test the whole span of both.
        const glm::vec3 offset = instance.position - camera;
        const float drop = (offset.x * offset.x + offset.z * offset.z) / planet_radius_m;
        const glm::vec3 low = (offset - glm::vec3(0, drop, 0)) * view.basis;
        const glm::vec3 high = (offset + glm::vec3(0, instance.on_ground * highest_ground, 0)) * view.basis;
        const glm::vec2 s = view.shift;
        const glm::vec2 t = view.tan_half_fov * 1.02F;
        return std::ranges::any_of(
            std::array<glm::vec3, 4>{{{1, 0, t.x + s.x}, {-1, 0, t.x - s.x}, {0, 1, t.y + s.y}, {0, -1, t.y - s.y}}},
            [&](glm::vec3 outward) {
                return std::min(glm::dot(low, outward), glm::dot(high, outward)) >
                       0.6F * glm::length(instance.size) * glm::length(outward);
            });
    });

    const auto range_of = [&](const PropInstance& instance) {
        const glm::vec3 offset = instance.position - camera;
        return glm::length(
            glm::vec3(offset.x, std::max(-offset.y - instance.on_ground * highest_ground, 0.0F), offset.z));
    };
    for (PropInstance& instance : all) {
        if (instance.mesh == static_cast<float>(Mesh::tree) &&
            instance.size.y <
                far_tree_share * std::tan(glm::radians(frame.scene.camera.fov) / 2) * 2 * range_of(instance)) {
            instance.mesh = static_cast<float>(Mesh::far_tree);
        }
    }
    std::ranges::stable_sort(all, {}, range_of);
    return all;
}

}  // namespace virga
