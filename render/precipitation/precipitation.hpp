#pragma once

#include "render/clouds/density/media_set.hpp"
#include "render/gl/readback.hpp"

namespace virga {

/// What falls where the camera is. It is read from the same medium that draws the shafts, so the two agree.
class Precipitation {
public:
    /// `groups` are the clouds' shadow groups.
    void update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> groups);

    /// False only if none of that kind can show in this frame.
    [[nodiscard]] bool may_fall(PrecipitationKind kind) const { return may_fall_.at(static_cast<std::size_t>(kind)); }
    [[nodiscard]] const PrecipitationInputs& inputs() const { return inputs_; }

private:
    /// Whether the last survey that has come back found it dry for some way round.
    bool is_known_dry(const Frame& frame);

    gl::Texture at_camera_{{"precipitation at the camera", GL_RGBA32F}};
    gl::Readback survey_;
    int steady_frames_ = 0;
    std::array<bool, 2> may_fall_{};
    PrecipitationInputs inputs_;
};

}  // namespace virga
