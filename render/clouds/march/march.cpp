#include "render/clouds/march/march.hpp"

#include <algorithm>
#include <glm/vector_relational.hpp>

namespace virga {

void CloudMarch::run(gl::PassRunner& runner, const Frame& frame, const Job& job, const MarchReads& reads) {
    const auto& [strata, shade, light_volume, terrain, air] = reads;
    const glm::ivec2 points_size = glsl::lit_points_side * job.size;
    const bool borrows =
        job.scratch != nullptr && glm::all(glm::lessThanEqual(points_size, glm::ivec2(job.scratch->size())));
    gl::Texture& lit_points = borrows ? *job.scratch : lit_points_.resize(points_size);
    for (std::size_t i = 0; i < strata.size(); ++i) {
        // The two targets alternate so that the last stratum lands in the first.
        Merged& result = merged_.at((strata.size() - 1 - i) % 2);
        const Merged& lower = merged_.at((strata.size() - i) % 2);
        // It is of no use until the merge.
        gl::Texture& totals = result.light.resize(job.size);
        gl::Inputs own{{// The lowest stratum makes no use of it, but a sampler must have a texture.
                        {"lower_light", i == 0 ? &nothing_.resize(glm::ivec2(1)) : &lower.light},
                        {"is_lowest", i == 0},
                        {"lower_depth", &lower.depth},
                        {"stratum_light", &stratum_light_.resize(job.size)},
                        {"stratum_depth", &stratum_depth_.resize(job.size)},
                        {"lit_points", &lit_points},
                        {"totals", &totals},
                        {"skipped", job.skipped},
                        {"skipped_side", job.skipped_side},
                        {"cone_samples", frame.scene.quality.light_samples}},
                       {{"LOWEST_STRATUM", gl::Toggle{i == 0}},
                        {"COUNTS_STEPS", frame.wanted.view == DebugView::cloud_steps},
                        {"RAYS", static_cast<int>(job.layout)}}};
        std::vector<gl::Target> lit{{"light", &stratum_light_, glm::vec4(0, 0, 0, 1)},
                                    {"depth", &stratum_depth_, glm::vec4(0)}};
        std::vector<gl::Target> merged{{"light", &result.light}, {"depth", &result.depth.resize(job.size)}};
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
                    .writes = {{"totals", &totals}, {"lit_points", &lit_points}},
                    .mask = {.texture = &mask_.resize(job.size)},
                    .is_heavy = is_heavy});
        march_rain(runner, job, strata[i], all, own);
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

void CloudMarch::march_rain(gl::PassRunner& runner, const Job& job, const MediaSet& stratum,
                            std::vector<const gl::Inputs*> reads, gl::Inputs& results) {
    gl::Pass pass{.name = "clouds.rain",
                  .shader = "clouds/march/rain.frag",
                  .reads = std::move(reads),
                  .mask = {.texture = &mask_},
                  .is_heavy = job.layout == glsl::RayLayout::every_pixel};
    if (std::ranges::none_of(stratum.media, &Medium::is_rain)) return runner.expect_likely(pass);
    pass.writes = {{"rain_cover", &rain_cover_.resize(job.size)},
                   {"rain_beam", &rain_beam_.resize(job.size)},
                   {"rain_to_points", &rain_to_points_.resize(job.size)}};
    runner.run(pass);
    for (const gl::Target& target : pass.writes) results.values[target.name] = target.texture;
}

}  // namespace virga
