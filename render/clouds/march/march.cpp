#include "render/clouds/march/march.hpp"

namespace virga {

void CloudMarch::run(gl::PassRunner& runner, const Frame& frame, const Job& job, const MarchReads& reads) {
    const auto& [strata, shade, light_volume, terrain, air] = reads;
    for (std::size_t i = 0; i < strata.size(); ++i) {
        // The two targets alternate so that the last stratum lands in the first.
        Merged& result = merged_.at((strata.size() - 1 - i) % 2);
        const Merged& lower = merged_.at((strata.size() - i) % 2);
        gl::Inputs own{{// The lowest stratum makes no use of it, but a sampler must have a texture.
                        {"lower_light", i == 0 ? &nothing_.resize(glm::ivec2(1)) : &lower.light},
                        {"is_lowest", i == 0},
                        {"lower_depth", &lower.depth},
                        {"stratum_light", &stratum_light_.resize(job.size)},
                        {"stratum_depth", &stratum_depth_.resize(job.size)},
                        {"lit_points", &lit_points_.resize_array(job.size, glsl::most_lit_points)},
                        {"totals", &totals_.resize(job.size)},
                        {"skipped", job.skipped},
                        {"skipped_side", job.skipped_side},
                        {"cone_samples", frame.scene.quality.light_samples}},
                       {{"LOWEST_STRATUM", gl::Toggle{i == 0}},
                        {"COUNTS_STEPS", frame.wanted.view == DebugView::cloud_steps},
                        {"RAYS", static_cast<int>(job.layout)}}};
        std::vector<gl::Target> lit{{"light", &stratum_light_, glm::vec4(0, 0, 0, 1)},
                                    {"depth", &stratum_depth_, glm::vec4(0)}};
        std::vector<gl::Target> merged{{"light", &result.light.resize(job.size)},
                                       {"depth", &result.depth.resize(job.size)}};
        if (job.layout == glsl::RayLayout::interleaved) {
            own.values.insert({{"first_ray_pixel", job.first_pixel},
                               {"ray_spacing", job.spacing},
                               {"ray_limits", job.limits},
                               {"lower_front", &lower.front},
                               {"stratum_front", &stratum_front_.resize(job.size)}});
            lit.push_back({"front", &stratum_front_, glm::vec4(0)});
            merged.push_back({"front", &result.front.resize(job.size)});
        }
        const bool is_heavy = job.layout == glsl::RayLayout::every_pixel;
        const std::vector<const gl::Inputs*> all{&frame.inputs, &own,     &strata[i].inputs, &shade,
                                                 &light_volume, &terrain, &air.sky,          &air.distance};
        runner.run({.name = "clouds.march",
                    .shader = "clouds/march/march.frag",
                    .reads = {&frame.inputs, &own, &strata[i].inputs, &air.distance},
                    .writes = {{"totals", &totals_}, {"lit_points", &lit_points_}},
                    .mask = {.texture = &mask_.resize(job.size)},
                    .is_heavy = is_heavy});
        if (std::ranges::any_of(strata[i].media, &Medium::is_rain)) {
            const std::vector<gl::Target> rain{{"rain_cover", &rain_cover_.resize(job.size)},
                                               {"rain_beam", &rain_beam_.resize(job.size)},
                                               {"rain_to_points", &rain_to_points_.resize(job.size)}};
            runner.run({.name = "clouds.rain",
                        .shader = "clouds/march/rain.frag",
                        .reads = all,
                        .writes = rain,
                        .mask = {.texture = &mask_},
                        .is_heavy = is_heavy});
            for (const gl::Target& target : rain) own.values[target.name] = target.texture;
        }
        runner.run({.name = "clouds.light",
                    .shader = "clouds/march/light.frag",
                    .reads = all,
                    .writes = lit,
                    .mask = {.texture = &mask_, .use = gl::Mask::Use::equal, .value = 1},
                    .is_heavy = is_heavy});
        runner.run({.name = "clouds.march_merge",
                    .shader = "clouds/march/merge.frag",
                    .reads = {&frame.inputs, &own, &strata[i].inputs, &shade, &air.sky, &air.froxels, &air.distance},
                    .writes = merged});
    }
}

}  // namespace virga
