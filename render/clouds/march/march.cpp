#include "render/clouds/march/march.hpp"

#include <algorithm>
#include <glm/vector_relational.hpp>

namespace virga {
namespace {

bool is_interleaved(const CloudMarch::Job& job) {
    return job.layout == glsl::RayLayout::interleaved;
}

bool has_rain(const MediaSet& stratum) {
    return std::ranges::any_of(stratum.media, &Medium::is_rain);
}

/// A ray for every pixel is marched in batches, since the lit points of them all would take much memory.
glm::ivec2 batch_size(const CloudMarch::Job& job) {
    constexpr glm::ivec2 largest{512, 256};
    const glm::ivec2 batches = (job.size + largest - 1) / largest;
    return is_interleaved(job) ? job.size : (job.size + batches - 1) / batches;
}

}  // namespace

void CloudMarch::run(gl::PassRunner& runner, const Frame& frame, const Job& job, const MarchReads& reads) {
    const auto& [strata, shade, light_volume, terrain, air] = reads;
    const glm::ivec2 batch = batch_size(job);
    for (std::size_t i = 0; i < strata.size(); ++i) {
        // The two targets alternate so that the last stratum lands in the first.
        Merged& result = merged_.at((strata.size() - 1 - i) % 2);
        const Merged& lower = merged_.at((strata.size() - i) % 2);
        // It is of no use until the merge, and then only to rays that are one batch.
        gl::Texture& totals = result.front.resize(batch);
        gl::Inputs own{batch_textures(job, strata[i], batch),
                       {{"LOWEST_STRATUM", gl::Toggle{i == 0}},
                        {"COUNTS_STEPS", frame.wanted.view == DebugView::cloud_steps},
                        {"RAYS", static_cast<int>(job.layout)}}};
        // The lowest stratum makes no use of `lower_light`, but a sampler must have a texture.
        own.values.insert({{"lower_light", i == 0 ? &nothing_.resize(glm::ivec2(1)) : &lower.light},
                           {"is_lowest", i == 0},
                           {"totals", &totals},
                           {"lower_depth", &lower.depth},
                           {"lower_front", &lower.front},
                           {"skipped", job.skipped},
                           {"skipped_side", job.skipped_side},
                           {"cone_samples", frame.scene.quality.light_samples}});
        gl::Pass merge{
            .name = "clouds.march_merge",
            .shader = "clouds/march/merge.frag",
            .reads = {&frame.inputs, &own, &strata[i].inputs, &shade, &air.sky, &air.froxels, &air.distance},
            .writes = {{"light", &result.light.resize(job.size)}, {"depth", &result.depth.resize(job.size)}}};
        if (is_interleaved(job)) {
            own.values.insert(
                {{"first_ray_pixel", job.first_pixel}, {"ray_spacing", job.spacing}, {"ray_limits", job.limits}});
            merge.writes.push_back({"front", &result.front});
        }
        for (glm::ivec2 first(0); first.y < job.size.y; first.y += batch.y) {
            for (first.x = 0; first.x < job.size.x; first.x += batch.x) {
                own.values["first_ray"] = first;
                light_batch(
                    runner, job, strata[i],
                    {&frame.inputs, &own, &strata[i].inputs, &shade, &light_volume, &terrain, &air.sky, &air.distance},
                    totals);
                merge.geometry = {.shader = "gl/viewport.vert", .vertices = 3, .viewport = {first, batch}};
                runner.run(merge);
            }
        }
    }
}

gl::Texture& CloudMarch::lit_points(const Job& job) {
    const glm::ivec2 size = glsl::most_lit_points * batch_size(job);
    const bool borrows = job.scratch != nullptr && glm::all(glm::lessThanEqual(size, glm::ivec2(job.scratch->size())));
    return borrows ? *job.scratch : lit_points_.resize(size);
}

gl::Bindings CloudMarch::batch_textures(const Job& job, const MediaSet& stratum, glm::ivec2 batch) {
    mask_.resize(batch);
    if (is_interleaved(job)) stratum_front_.resize(batch);
    if (has_rain(stratum)) {
        for (gl::Texture* texture : {&rain_cover_, &rain_beam_, &rain_to_points_}) texture->resize(batch);
    }
    return {{"lit_points", &lit_points(job)},
            {"rain_cover", &rain_cover_},
            {"rain_beam", &rain_beam_},
            {"rain_to_points", &rain_to_points_},
            {"stratum_light", &stratum_light_.resize(batch)},
            {"stratum_depth", &stratum_depth_.resize(batch)},
            {"stratum_front", &stratum_front_},
            {"apart_totals", &stratum_light_},
            {"other_totals", &stratum_depth_}};
}

// The two marches' totals lie in textures that the lighting writes only later.
void CloudMarch::march_apart(gl::PassRunner& runner, gl::Pass march, const gl::Pass& interleave, gl::Pass cone) {
    const auto run_part = [&](gl::Pass& pass, bool is_apart) {
        pass.defines["MARCHES_APART"] = is_apart;
        pass.mask.texture = &(is_apart ? apart_mask_ : other_mask_).resize(glm::ivec2(mask_.size()));
        runner.run(pass);
    };
    for (const bool is_apart : {true, false}) {
        march.writes.front().texture = is_apart ? &stratum_light_ : &stratum_depth_;
        run_part(march, is_apart);
    }
    runner.run(interleave);
    for (const bool is_apart : {true, false}) run_part(cone, is_apart);
}

void CloudMarch::light_batch(gl::PassRunner& runner, const Job& job, const MediaSet& stratum,
                             const std::vector<const gl::Inputs*>& reads, gl::Texture& totals) {
    const auto pass = [&](const std::string& name, std::vector<gl::Target> writes, gl::Mask::Use use) {
        return gl::Pass{.name = "clouds." + name,
                        .shader = "clouds/march/" + name + ".frag",
                        .reads = reads,
                        .defines = {{"MARCHES_APART", 0}},
                        .writes = std::move(writes),
                        .mask = {.texture = &mask_, .use = use, .value = 1},
                        .is_heavy = !is_interleaved(job)};
    };
    const gl::Target points{"lit_points", &lit_points(job)};
    const gl::Pass march = pass("march", {{"totals", &totals}, points}, gl::Mask::Use::write);
    const gl::Pass cone = pass("cone", {points}, gl::Mask::Use::equal);
    if (stratum.is_marched_apart()) {
        march_apart(runner, march, pass("interleave", march.writes, gl::Mask::Use::write), cone);
    } else {
        runner.run(march);
        runner.run(cone);
    }
    const gl::Pass rain =
        pass("rain", {{"rain_cover", &rain_cover_}, {"rain_beam", &rain_beam_}, {"rain_to_points", &rain_to_points_}},
             gl::Mask::Use::write);
    has_rain(stratum) ? runner.run(rain) : runner.expect_likely(rain);
    std::vector<gl::Target> lit{{"light", &stratum_light_, glm::vec4(0, 0, 0, 1)},
                                {"depth", &stratum_depth_, glm::vec4(0)}};
    if (is_interleaved(job)) lit.push_back({"front", &stratum_front_, glm::vec4(0)});
    runner.run(pass("light", lit, gl::Mask::Use::equal));
}

}  // namespace virga
