#include "render/view_renderer.hpp"

namespace virga {

void SharedResources::update(gl::PassRunner& runner, const Frame& frame) {
    sky.update(runner, frame);
    terrain.update(runner, frame);
    clouds.update_media(runner, frame, terrain.inputs());
    clouds.update_light(runner, frame, sky.inputs(), terrain.inputs());
    precipitation.update(runner, frame, clouds.shadow_groups());
    props.update(runner, frame, terrain.inputs());
}

LightReads ViewRenderer::lights(const SharedResources& shared) const {
    return {shared.clouds.shade(), shared.terrain.inputs(), shared.props.inputs(), clusters_.inputs()};
}

void ViewRenderer::prepare(gl::PassRunner& runner, const Frame& frame, const SharedResources& shared) {
    gbuffer_.draw(runner, frame, shared.terrain.inputs(), shared.props);
    world_.trace(runner, frame, shared.terrain.inputs(), gbuffer_.inputs());
    clusters_.update(frame);
    froxels_.update(runner, frame, shared.sky.inputs(), world_.inputs(), lights(shared), shared.props.changed());
    froxels_.shade_haze(runner, frame, shared.sky.inputs(), shared.clouds.shade(), shared.clouds.shape_noise());
}

void ViewRenderer::draw(gl::PassRunner& runner, const Frame& frame, const SharedResources& shared,
                        const Extras& extras) {
    fog_.render(runner, frame, air(shared), lights(shared), shared.clouds.shape_noise());
    clouds_.render(runner, frame, shared.clouds, shared.terrain.inputs(), air(shared), composite_.canvas(frame));
    world_.find_sky_occlusion(runner, frame, shared.props.inputs(), gbuffer_.inputs());
    world_.shade(runner, frame, air(shared), lights(shared),
                 {gbuffer_.inputs(), extras.reflection, fog_.inputs(), shared.precipitation.inputs()},
                 composite_.canvas(frame));
    const std::array overlays{
        translucent_.draw(
            runner, frame, gbuffer_, shared.props,
            {air(shared), lights(shared), fog_.inputs(), clouds_.inputs(), shared.precipitation.inputs()}),
        beam_roots_.draw(runner, frame, world_.inputs(), lights(shared), fog_.inputs(), clouds_.inputs())};
    drops_.place(runner, frame, shared.precipitation, {air(shared), lights(shared), fog_.inputs()});
    composite_.run(
        runner, frame,
        {air(shared), fog_.inputs(), clouds_.inputs(), extras.reference, extras.space, extras.sprites, overlays},
        world_.sky(), world_.surfaces());
    if (!frame.has_taa) drops_.draw(runner, frame, world_.inputs(), composite_.canvas(frame));
    composite_.accumulate(runner, frame);
}

}  // namespace virga
