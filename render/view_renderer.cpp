#include "render/view_renderer.hpp"

namespace virga {

void Stage::update(gl::PassRunner& runner, const Frame& frame) {
    sky.update_tables(runner, frame);
    terrain.update(runner, frame);
    clouds.update_media(runner, frame);
    clouds.update_light(runner, frame, sky.inputs());
    props.update(runner, frame, terrain.inputs());
}

LightReads ViewRenderer::lights(const Stage& stage) const {
    return {stage.clouds.shade(), stage.terrain.inputs(), stage.props.inputs(), clusters_.inputs()};
}

void ViewRenderer::prepare(gl::PassRunner& runner, const Frame& frame, const Stage& stage) {
    gbuffer_.draw(runner, frame, stage.terrain.inputs(), stage.props);
    world_.trace(runner, frame, stage.terrain.inputs(), gbuffer_.inputs());
    clusters_.update(frame);
    froxels_.update(runner, frame, stage.sky.inputs(), world_.inputs(), lights(stage), stage.props.changed());
    froxels_.shade_haze(runner, frame, stage.sky.inputs(), stage.clouds.shade(), stage.clouds.shape_noise());
}

void ViewRenderer::draw(gl::PassRunner& runner, const Frame& frame, const Stage& stage, const Extras& extras) {
    fog_.render(runner, frame, air(stage), lights(stage), stage.clouds.shape_noise());
    clouds_.render(runner, frame, stage.clouds, air(stage), composite_.canvas(frame));
    world_.shade(runner, frame, air(stage), lights(stage), gbuffer_.inputs(), extras.mirror, composite_.canvas(frame));
    composite_.run(runner, frame,
                   {air(stage), fog_.inputs(), clouds_.inputs(), extras.reference, extras.space, extras.glows},
                   world_.sky(), world_.surfaces());
}

}  // namespace virga
