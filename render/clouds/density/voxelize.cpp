#include "render/clouds/density/voxelize.hpp"

#include <cstring>

namespace virga {
namespace {

gl::Pass voxelize_pass(const Frame& frame, const MediaSet& stratum) {
    return {
        .name = "clouds.voxelize", .shader = "clouds/density/voxelize.comp", .reads = {&frame.inputs, &stratum.inputs}};
}

}  // namespace

void voxelize_strata(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata, const VoxelBox& box,
                     gl::Texture& scratch, const std::function<void()>& use) {
    for (const MediaSet& stratum : strata) {
        if (stratum.top_m <= box.corner.y || stratum.bottom_m >= box.corner.y + box.size.y * box.voxel_m) continue;
        gl::Pass pass = voxelize_pass(frame, stratum);
        pass.values = {{"corner", frame.view.to_local(box.corner)}, {"voxel_size", static_cast<float>(box.voxel_m)}};
        pass.writes = {{"extinction", &scratch.resize(box.size)}};
        runner.run(pass);
        use();
    }
}

void expect_voxelizing(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata) {
    for (const MediaSet& stratum : strata) runner.expect(voxelize_pass(frame, stratum));
}

std::vector<float> voxelize(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata,
                            const VoxelBox& box, gl::Texture& scratch) {
    std::vector<float> sums;
    voxelize_strata(runner, frame, strata, box, scratch, [&] {
        const std::string bytes = scratch.raw();
        sums.resize(bytes.size() / sizeof(float));
        for (std::size_t i = 0; i < sums.size(); ++i) {
            float extinction = 0;
            std::memcpy(&extinction, &bytes[i * sizeof(float)], sizeof(float));
            sums[i] += extinction;
        }
    });
    return sums;
}

}  // namespace virga
