#include "render/props/gbuffer.hpp"

#include <algorithm>
#include <glm/geometric.hpp>
#include <numbers>

#include "render/assets/height_map.hpp"
#include "render/frame/surface_kinds.hpp"
#include "render/props/bulb.hpp"

namespace virga {
namespace {

/// A tree that spans less than this share of the picture's height gets the simple mesh.
constexpr float far_tree_share = 0.2F;

PropInstance sphere_of(const Lamp& lamp, const Bulb& bulb) {
    const float area = std::numbers::pi_v<float> * lamp.radius * lamp.radius;
    return {.position = lamp.position,
            .size = glm::vec3(2 * lamp.radius),
            .mesh = static_cast<float>(glsl::Mesh::sphere),
            .albedo = lamp.color,
            .luminance = bulb.intensity * (1 - bulb.sprite_share) / area};
}

std::vector<PropInstance> visible_instances(std::vector<PropInstance> all, const Frame& frame) {
    for (const Lamp& lamp : frame.scene.lamps) {
        const Bulb bulb = Bulb::of(lamp, frame);
        if (bulb.intensity > 0 && bulb.sprite_share < 1) all.push_back(sphere_of(lamp, bulb));
    }

    const View& view = frame.view;
    const glm::vec3 camera(view.position);
    const float highest_ground = frame.land().top();
    const float lowest_ground = frame.land().floor();
    constexpr float room_for_jitter = 1.02F;
    View wider = view;
    wider.tan_half_fov *= room_for_jitter;
    const std::array sides = wider.side_planes();
    std::erase_if(all, [&](const PropInstance& instance) {
        // The terrain's height is known only on the GPU, and the planet curves away, so test the whole span of both.
        const glm::vec3 offset = instance.position - camera;
        const float drop = (offset.x * offset.x + offset.z * offset.z) / planet_radius_m;
        const glm::vec3 low = offset - glm::vec3(0, drop - instance.on_ground * lowest_ground, 0);
        const glm::vec3 high = offset + glm::vec3(0, instance.on_ground * highest_ground, 0);
        return std::ranges::any_of(sides, [&](glm::vec3 outward) {
            return std::min(glm::dot(low, outward), glm::dot(high, outward)) > 0.6F * glm::length(instance.size);
        });
    });

    const auto range_of = [&](const PropInstance& instance) {
        const glm::vec3 offset = instance.position - camera;
        return glm::length(
            glm::vec3(offset.x, std::max(-offset.y - instance.on_ground * highest_ground, 0.0F), offset.z));
    };
    for (PropInstance& instance : all) {
        if (instance.mesh == static_cast<float>(glsl::Mesh::tree) &&
            instance.size.y <
                far_tree_share * std::tan(glm::radians(frame.scene.camera.fov) / 2) * 2 * range_of(instance)) {
            instance.mesh = static_cast<float>(glsl::Mesh::far_tree);
        }
    }
    std::ranges::stable_sort(all, {}, range_of);
    return all;
}

}  // namespace

void GBuffer::draw(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain, const Props& props) {
    const bool has_models = !props.models().empty();
    const bool any = has_models || !props.instances().empty() || !frame.scene.lamps.empty();
    inputs_.values = {{"prop_depth", &depth_},       {"prop_albedo", &albedo_},     {"prop_normal", &normal_},
                      {"prop_material", &material_}, {"prop_emission", &emission_}, {"model_motion", &motion_}};
    inputs_.defines = {{"PROPS", any},
                       {"MODELS", has_models},
                       {"MODELS_MOVE", gl::toggle_if(has_models, props.models().are_moving())}};
    inputs_.is_drawn = any;
    if (!any) return;

    gl::Pass pass = pass_for(frame.view, has_models);
    pass.reads = {&frame.inputs, &terrain, &props.inputs()};
    if (props.models().are_moving()) pass.writes.push_back({"motion", &motion_.resize(frame.view.size)});
    visible_.upload(visible_instances(props.instances(), frame));
    visible_.draw(runner, pass);
    pass.name = "world.models";
    pass.shader = "models/gbuffer.frag";
    pass.defines["PEELS_LAYER"] = 0;
    props.models().draw(runner, frame, std::move(pass));
}

const gl::Texture& GBuffer::peel_layer(gl::PassRunner& runner, const Frame& frame, const Props& props,
                                       const DistanceInputs& opaque, int index) {
    // TAA cannot follow a layer, so in real time it holds still.
    View view = frame.view;
    if (frame.realtime) view.jitter_px = glm::vec2(0);
    layers_.flip(view.size);
    gl::Pass pass = pass_for(view, true);
    pass.name = "world.translucent";
    pass.shader = "models/gbuffer.frag";
    pass.reads = {&frame.inputs, &opaque};
    pass.values.insert({{"nearer_layer", &layers_.previous()}, {"is_first_layer", index == 0}});
    pass.defines["PEELS_LAYER"] = 1;
    pass.writes.push_back({"layer", &layers_.current()});
    pass.geometry.value().clears = true;
    props.models().draw(runner, frame, std::move(pass), Models::Parts::translucent);
    return layers_.current();
}

gl::Mask GBuffer::layer_mask() {
    constexpr float farthest_m = 5e5;
    return {&depth_, gl::Mask::Use::at_least, glsl::near_plane / farthest_m};
}

gl::Pass GBuffer::pass_for(const View& view, bool has_models) {
    gl::Pass pass{
        .name = "world.props",
        .shader = "props/gbuffer.frag",
        .values = {{"eye.position", view.to_local(view.position)},
                   {"eye.basis", view.basis},
                   {"eye.extent", view.tan_half_fov},
                   {"eye.shift", view.jitter_px / glm::vec2(view.size) + view.shift / view.tan_half_fov / 2.0F},
                   {"eye.near", glsl::near_plane}},
        .writes = {{"albedo", &albedo_.resize(view.size)}, {"normal", &normal_.resize(view.size)}},
        .geometry = gl::Geometry{.depth = &depth_.resize(view.size), .viewport = {0, 0, view.size}}};
    if (has_models) {
        pass.writes.push_back({"pbr", &material_.resize(view.size)});
        pass.writes.push_back({"emission", &emission_.resize(view.size)});
    }
    return pass;
}

}  // namespace virga
