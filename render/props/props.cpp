#include "render/props/props.hpp"

namespace virga {

void Props::update(gl::PassRunner& runner, const Frame& frame, const TerrainInputs& terrain) {
    const Scene& scene = frame.scene;
    const gl::Signature models_before = models_.contents();
    models_.update(frame);
    changed_ = props_ != scene.props || models_.contents() != models_before;
    if (props_ != scene.props) {
        props_ = scene.props;
        instances_ = scatter_props(props_);
    }
    const bool casts_shadows = !props_.empty() || !models_.empty();
    inputs_.casts_shadows = casts_shadows;
    inputs_.values = {{"frond_map", &frond_}, {"weathering_map", &weathering_}};
    inputs_.defines = {{"PROP_SHADOWS", casts_shadows}};
    if (!casts_shadows) inputs_.values.insert(gl::block(glsl::PropShadowUniforms{}));
    if (!casts_shadows && scene.lamps.empty()) return;

    runner.run(
        {.name = "world.frond", .shader = "props/frond.frag", .writes = {{"frond", &frond_.resize(glm::ivec2(512))}}});
    runner.run({.name = "world.frond",
                .shader = "props/weathering.comp",
                .writes = {{"weathering", &weathering_.resize(glm::ivec3(64))}}});
    if (casts_shadows)
        shadows_.update(runner, frame, {instances_, models_, terrain, {&frame.inputs, &terrain, &inputs_}},
                        inputs_.values);
}

}  // namespace virga
