#include "render/clouds/lightning/storm_light.hpp"

#include <algorithm>

namespace virga {
namespace {

/// A flash lasts microseconds. This is its light as a film's frame would spread it.
constexpr float flash_cd = 1.2e7F;
constexpr glm::vec3 flash_tint{1, 0.93F, 1.5F};
/// Of a flash that strikes the ground, the share of its light that comes from below the cloud.
constexpr float stroke_share = 0.25F;
/// Drawn at its full strength, the bolt would burn out to a thick line.
constexpr float drawn_share = 0.1F;
/// The channel itself outshines any daylight, so under a brighter sky than this it is drawn no fainter.
constexpr float brightest_sky_cd_m2 = 2;
/// Where the charge is, as a share of the layer's thickness.
constexpr glm::vec2 core_heights{0.1F, 0.45F};
/// How long before a flash its place is asked for, in frames: more than a GPU falls behind.
constexpr double survey_lead_frames = 4;

/// A loop has the flashes that begin in its first lap, and the last of them may run over the join.
std::optional<Flash> flash_in_scene(const Scene& scene, double time) {
    constexpr double rounding_s = 1e-3;
    if (scene.loop == 0) return flash_at(scene.lightning, time);
    const double into_loop = share_of_loop(scene, time) * scene.loop;
    if (const auto own = flash_at(scene.lightning, into_loop); own && own->age_s < into_loop + rounding_s) return own;
    const std::optional<Flash> late = flash_at(scene.lightning, into_loop + scene.loop);
    return late && late->age_s > into_loop ? late : std::nullopt;
}

}  // namespace

gl::Inputs StormLight::update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata) {
    const Scene& scene = frame.scene;
    const std::vector<CloudLayer>& layers = scene.clouds.layers;
    const auto deepest = std::ranges::max_element(layers, {}, &CloudLayer::thickness);
    const CloudLayer layer = layers.empty() ? CloudLayer{} : *deepest;
    const glm::dvec2 drift_m = frame.drift.layers_m.at(static_cast<std::size_t>(deepest - layers.begin()));

    const StormSurvey::Storm storm{strata, drift_m, layer.base + core_heights.y * layer.thickness};
    if (frame.history.trust == 0) survey_.forget();
    if (runner.shaders().compiles_ahead()) expect_voxelizing(runner, frame, strata);
    const double lead_s = survey_lead_frames * (frame.drift.time - frame.history.drift.time);
    if (const std::optional<Flash> next = flash_in_scene(scene, frame.drift.time + lead_s); next && !next->position)
        survey_.ask(runner, frame, storm, *next);

    const std::optional<Flash> flash = flash_in_scene(scene, frame.drift.time);
    std::optional<glm::dvec2> place;
    float core_m = 0;
    if (flash) {
        core_m = layer.base + layer.thickness * std::lerp(core_heights.x, core_heights.y,
                                                          flash->to_ground ? 0.1F : chance_of(flash->seed, 0));
        if (flash->position) {
            place = *flash->position;
        } else if (const std::optional<glm::dvec2> surveyed = survey_.place_of(runner, frame, storm, *flash)) {
            place = *surveyed + drift_m;
        }
    }
    const float level = flash && place ? flash->level() * scene.lightning.brightness : 0;
    has_changed_ = std::exchange(level_, level) != level;
    const glm::vec3 foot = place ? frame.view.to_local({place->x, 0, place->y}) : glm::vec3(0);
    const glm::vec3 intensity = flash_tint * (level * flash_cd / frame.lighting.pre_exposure_cd_m2);
    const bool strikes = flash && flash->to_ground && level > 0;
    bolt_.reset();
    const float daylight_gain = std::max(frame.lighting.pre_exposure_cd_m2 / brightest_sky_cd_m2, 1.0F);
    if (strikes) bolt_ = {*flash, foot, core_m, intensity * stroke_share * drawn_share * daylight_gain};
    return {{gl::block(glsl::FlashUniforms{
                {foot + glm::vec3(0, core_m, 0), std::max(layer.base, 1.0F), intensity, strikes ? stroke_share : 0}})},
            {{"LIGHTNING", gl::Toggle{scene.lightning.is_on()}}}};
}

}  // namespace virga
