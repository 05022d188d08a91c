#pragma once

#include "render/clouds/lightning/storm_survey.hpp"

namespace virga::glsl {

struct Flash {
    glm::vec3 core;  ///< East, altitude, south.
    float base;      ///< The altitude of the cloud's.
    glm::vec3 intensity;
    float stroke_share;  ///< Of the light, that comes from the stroke under the cloud.
};

struct FlashUniforms {
    Flash flash;
};

}  // namespace virga::glsl

namespace virga {

/// A flash's channel to the ground.
struct Bolt {
    Flash flash;
    glm::vec3 foot;
    float height_m;
    glm::vec3 intensity;
};

/// The lightning of this moment: its light, for clouds/lightning/flash.glsl, and its bolt.
class StormLight {
public:
    gl::Inputs update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata);

    [[nodiscard]] const std::optional<Bolt>& bolt() const { return bolt_; }
    /// Whether its light differs from the previous frame's.
    [[nodiscard]] bool has_changed() const { return has_changed_; }

private:
    StormSurvey survey_;
    std::optional<Bolt> bolt_;
    float level_ = 0;
    bool has_changed_ = false;
};

}  // namespace virga
