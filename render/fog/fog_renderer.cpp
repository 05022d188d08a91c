#include "render/fog/fog_renderer.hpp"

#include <glm/common.hpp>

#include "render/frame/froxel_grid.hpp"
#include "render/lamps/beam_root.hpp"
#include "render/scene/orientation.hpp"

namespace virga {
namespace {

/// From this far above the fog, froxels grow too coarse for it.
constexpr float distant_m = 20e3F;

bool uses_image(const FogVolume& volume, const Assets& assets) {
    return volume.mask == FogMask::image && assets.mask_of(volume);
}

bool is_masked(const FogVolume& volume, const Frame& frame) {
    return volume.mask == FogMask::noise || uses_image(volume, frame.assets);
}

glsl::FogVolume gpu_volume(const FogVolume& volume, const Frame& frame, int mask_image, bool is_outlined) {
    const glm::mat3 basis = basis_from(volume.rotation);
    const glm::vec3 half = volume.size / 2.0F;
    const glm::dvec3 tile = uses_image(volume, frame.assets) ? glm::dvec3(volume.size)
                                                             : glm::dvec3(glsl::banks_per_tile * volume.mask_size);
    // Noise can hand over to itself, but an image must come round by whole tiles.
    const glm::dvec3 lap = glm::dvec3(volume.mask_scroll) * double{frame.scene.loop} / tile;
    const glm::dvec3 scrolled = frame.scene.loop == 0 ? glm::dvec3(volume.mask_scroll) * frame.drift.time / tile
                                : uses_image(volume, frame.assets) ? glm::round(lap) * double{frame.loop_share()}
                                                                   : glm::dvec3(0);
    return {frame.view.to_local(volume.position),
            volume.shape,
            basis[0] * half.x,
            1 / volume.mean_free_path,
            basis[1] * half.y,
            volume.blend,
            basis[2] * half.z,
            volume.edge_fade,
            volume.albedo,
            volume.fade_start,
            volume.emission / frame.lighting.pre_exposure_cd_m2,
            volume.fade_end,
            half / glm::vec3(tile),
            is_masked(volume, frame) ? volume.mask_strength : 0,
            glm::fract(0.5 - scrolled),
            uses_image(volume, frame.assets) ? mask_image : -1,
            lap,
            is_outlined};
}

/// From 0 near the height fog to 1 far above it.
float distant_share(const Frame& frame) {
    const Fog& fog = frame.scene.fog;
    if (!fog.volumes.empty() || fog.constant_mean_free_path != 0) return 0;
    const float above_m = static_cast<float>(frame.view.position.y) - std::max(fog.max_height, fog.base_height);
    return glm::smoothstep(distant_m, 2 * distant_m, above_m);
}

}  // namespace

/// What finds each pixel's fog.
enum class FogRenderer::Method { none, live_froxels, froxels, marched, traced };

FogRenderer::Method FogRenderer::method_for(const Frame& frame) {
    if (!frame.scene.fog.enabled) return Method::none;
    if (frame.wanted.comparison != Comparison::realtime_only) return Method::traced;
    if (frame.realtime) return Method::live_froxels;
    return fog_has_detail(frame.scene) ? Method::marched : Method::froxels;
}

void FogRenderer::render(gl::PassRunner& runner, const Frame& frame, const AirReads& air, const LightReads& lights,
                         const gl::Texture& noise) {
    const Fog& fog = frame.scene.fog;
    const Method method = method_for(frame);
    const bool is_live = method == Method::live_froxels;
    const std::vector<bool> outlined = is_live ? volumes_to_outline(frame) : std::vector<bool>(fog.volumes.size());
    const bool may_outline = is_live && !fog.volumes.empty();
    const bool is_outlined = std::ranges::count(outlined, true) > 0;
    const bool may_have_shafts = is_live && !frame.is_reflection && lights.props.casts_shadows;
    const bool has_shafts = may_have_shafts && shows_shafts(frame);
    const float distance = distant_share(frame);
    inputs_.values = {{"fog_integrated", &integrated_}, {"distant_fog_share", distance},
                      {"fog_response", &response_},     {"shaft_gains", &shafts_.gains()},
                      {"marched_fog", &marched_},       {"outlined_fog", &outlines_.fog()},
                      {"traced_fog", &traced_}};
    inputs_.defines = {{"FOG", fog.enabled},
                       {"DISTANT_FOG", gl::Toggle{distance > 0}},
                       {"DENSE_FOG", gl::Toggle{is_dense(fog)}},
                       // From inside a dense fog, its top is never a surface that a slice could blur.
                       {"OVER_FOG_BASE", gl::Toggle{frame.view.position.y > fog.base_height}},
                       {"HAS_FOG_VOLUMES", !fog.volumes.empty()},
                       {"BEAM_ROOTS", draws_beam_roots(frame)},
                       {"SHAFTS", gl::toggle_if(may_have_shafts, has_shafts)},
                       {"MARCHED_FOG", method == Method::marched},
                       {"OUTLINES", gl::toggle_if(may_outline, is_outlined)},
                       {"TRACED_FOG", method == Method::traced}};
    inputs_.opaque_tiles.reset();
    inputs_.outlined_tiles = is_outlined ? std::optional(outlines_.tiles()) : std::nullopt;
    if (method == Method::none) return;

    const gl::Inputs medium = medium_inputs(frame, noise, outlined);
    // The medium has no history, so only a final picture, which averages its samples, may jitter it.
    const bool jitters = !frame.realtime && fog.filters.jitter;
    gl::Pass pass{.name = "fog.integrate",
                  .shader = "fog/integrate.comp",
                  .reads = {&frame.inputs, &inputs_, &medium, &air.sky, &air.froxels, &air.distance, &lights.clouds,
                            &lights.clusters, &lights.terrain, &lights.props},
                  .values = {{"noise_position", jitters ? 0.5F + frame.view.jitter_px.x : 0.5F}, {"jitters", jitters}},
                  .writes = {{"integrated", &integrated_.resize(froxel_grid(frame) + glm::ivec3(0, 0, 1))}},
                  .by_column = true};
    if (draws_beam_roots(frame)) pass.writes.push_back({"response", &response_.resize(froxel_grid(frame))});
    if (is_outlined) outlines_.ask_of(pass, integrated_.size());
    runner.run(pass);
    if (may_outline) outlines_.draw(runner, frame, pass.reads, is_outlined);
    if (may_have_shafts) shafts_.draw(runner, frame, pass.reads, has_shafts);
    // Past a volume's outline, the froxels may be opaque where a pixel is not.
    if (is_live && !is_outlined) find_opaque_tiles(runner, frame, air.distance);
    pass.is_heavy = true;
    if (method == Method::traced) trace(runner, frame, pass);
    if (method == Method::marched) march(runner, frame, pass);
}

void FogRenderer::march(gl::PassRunner& runner, const Frame& frame, gl::Pass pass) {
    pass.name = "fog.march";
    pass.shader = "fog/march.frag";
    pass.writes = {{"fog_pixel", &marched_.resize(frame.view.size)}};
    runner.run(pass);
}

void FogRenderer::find_opaque_tiles(gl::PassRunner& runner, const Frame& frame, const DistanceInputs& distance) {
    gl::Pass pass{
        .name = "fog.integrate", .shader = "fog/opaque_tiles.frag", .reads = {&frame.inputs, &inputs_, &distance}};
    if (!is_dense(frame.scene.fog)) {
        if (!runner.shaders().compiles_ahead()) return;
        gl::Inputs when_dense{{}, inputs_.defines};
        when_dense.defines["DENSE_FOG"] = gl::Toggle{true};
        pass.reads = {&frame.inputs, &when_dense, &distance};
        return runner.expect(pass);
    }
    pass.writes = {{"kind", &opaque_tiles_.resize(divide_up(frame.view.size, gl::tile_side))}};
    runner.run(pass);
    inputs_.opaque_tiles = {&opaque_tiles_, 1};
}

void FogRenderer::trace(gl::PassRunner& runner, const Frame& frame, gl::Pass pass) {
    pass.name = "fog.reference";
    pass.shader = "fog/reference/trace.frag";
    pass.writes = {{"fog_pixel", &traced_.resize(frame.view.size)}};
    pass.values["volume_count"] = static_cast<int>(frame.scene.fog.volumes.size());
    pass.values["lamp_count"] = static_cast<int>(frame.scene.lamps.size());
    const FogPaths& paths = frame.sampling.fog_paths;
    for (int path = 0; path < paths.count; ++path) {
        pass.values["path_index"] = paths.first + path;
        pass.blend = paths.kept + path == 0 ? gl::Blend::none : gl::Blend::mix;
        pass.mix_weight = 1 / static_cast<float>(paths.kept + path + 1);
        runner.run(pass);
        glFlush();
    }
}

gl::Inputs FogRenderer::medium_inputs(const Frame& frame, const gl::Texture& noise, const std::vector<bool>& outlined) {
    const Fog& fog = frame.scene.fog;
    upload_masks(frame);
    std::vector<glsl::FogVolume> volumes;
    volumes.reserve(fog.volumes.size());
    for (const FogVolume& volume : fog.volumes) {
        volumes.push_back(gpu_volume(
            volume, frame, static_cast<int>(std::ranges::find(masks_, frame.assets.mask_of(volume)) - masks_.begin()),
            outlined[volumes.size()]));
    }
    volumes_.upload(volumes);
    const double tile_m = glsl::fog_octave_repeats.y * glsl::banks_per_tile * fog.noise_size;
    const glm::dvec2 origin = (frame.view.ground_position() - frame.drift.surface_m) / tile_m;
    const glm::dvec2 lap = frame.lap().surface_m / tile_m;
    return {{{"fog_noise_map", &noise},
             {"fog_noise_origin", glm::vec3(glm::fract(glm::dvec3(origin.x, 0, origin.y)))},
             {"fog_noise_lap", glm::vec3(lap.x, 0, lap.y)},
             {"fog_volume_table", volumes_.image()},
             {"mask_images", &mask_stack_}},
            {{"VOLUME_MASKS",
              std::ranges::any_of(fog.volumes, [&](const FogVolume& volume) { return is_masked(volume, frame); })},
             {"MASK_IMAGES", !masks_.empty()},
             {"CLIMBING_FOG", gl::Toggle{fog.climb > 0 && frame.scene.terrain.enabled}}}};
}

void FogRenderer::upload_masks(const Frame& frame) {
    const Fog& fog = frame.scene.fog;
    std::vector<std::shared_ptr<const MaskImage>> wanted;
    for (const FogVolume& volume : fog.volumes) {
        if (uses_image(volume, frame.assets) && std::ranges::find(wanted, frame.assets.mask_of(volume)) == wanted.end())
            wanted.push_back(frame.assets.mask_of(volume));
    }
    if (std::exchange(masks_, wanted) == wanted || wanted.empty()) return;

    std::vector<float> texels;
    for (const auto& mask : masks_) texels.insert(texels.end(), mask->texels.begin(), mask->texels.end());
    mask_stack_.resize(glm::ivec3(1, 1, masks_.size()) * MaskImage::side)
        .upload(GL_RED, GL_FLOAT, std::as_bytes(std::span(texels)));
}

}  // namespace virga
