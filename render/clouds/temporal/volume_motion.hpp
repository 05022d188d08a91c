#pragma once

#include "render/clouds/march/march.hpp"

namespace virga::glsl {

struct MovedVolume {
    glm::mat3 turn_back{0};  ///< Times a point's offset from the centre, this and
    glm::vec3 way_back{0};   ///< this add up to the way to where that point was one frame ago.
    glm::vec3 centre{0};
    glm::vec3 half_size{1};
};

struct MovedVolumeUniforms {
    std::array<MovedVolume, max_cloud_volumes> moved_volumes{};
    int volume_count = 0;
};

}  // namespace virga::glsl

namespace virga {

/// Motion vectors for the volumes and the placed clouds that are keyed or dragged.
class VolumeMotion {
public:
    /// For each ray, the way to where its cloud was one frame ago; or null if none has moved.
    const gl::Texture* update(gl::PassRunner& runner, const Frame& frame, const CloudMarch& rays);

private:
    struct Body {
        glm::dmat4 placement;
        Bounds bounds;
    };

    static std::vector<Body> bodies_in(const Frame& frame);

    std::vector<Body> bodies_;
    gl::Texture ways_back_{{"volume motion"}};
};

}  // namespace virga
