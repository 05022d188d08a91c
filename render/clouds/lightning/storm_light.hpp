#pragma once

#include "render/clouds/voxelize.hpp"
#include "render/post/glow.hpp"
#include "render/scene/flash.hpp"

namespace virga {

/// The lightning of this moment: its light, for clouds/flash.glsl, and its bolt.
class StormLight {
public:
    gl::Inputs update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> strata);

    [[nodiscard]] const std::optional<Glow>& bolt() const { return bolt_; }
    /// Whether its light differs from the previous frame's.
    [[nodiscard]] bool has_changed() const { return has_changed_; }

private:
    /// In the layer's drifting space. Nothing if there is no cloud in range.
    std::optional<glm::dvec2> thickest_place(gl::PassRunner& runner, const Frame& frame,
                                             std::span<const MediaSet> strata, const Flash& flash, glm::dvec2 drift_m,
                                             float altitude_m);
    void make_bolt(const Flash& flash, glm::vec3 foot, float height_m, glm::vec3 intensity);

    gl::Texture survey_{{"storm survey", GL_R32F}};
    gl::Texture pieces_{{"bolt", GL_RGBA32F}};
    gl::Signature surveyed_for_;
    std::optional<glm::dvec2> surveyed_place_;
    std::optional<Glow> bolt_;
    float level_ = 0;
    bool has_changed_ = false;
};

}  // namespace virga
