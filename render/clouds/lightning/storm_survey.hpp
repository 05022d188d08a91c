#pragma once

#include <deque>

#include "render/clouds/density/voxelize.hpp"
#include "render/clouds/lightning/flash.hpp"
#include "render/gl/readback.hpp"

namespace virga {

/// Finds the thick cloud in which a flash by chance begins. That takes a readback, so real time asks a little before
/// each flash, and has the answer by the time that it is needed.
class StormSurvey {
public:
    /// The layer that holds the charge.
    struct Storm {
        std::span<const MediaSet> strata;
        glm::dvec2 drift_m;
        float altitude_m;
    };

    /// Does nothing if it has already been asked of this flash.
    void ask(gl::PassRunner& runner, const Frame& frame, const Storm& storm, const Flash& flash);
    /// In the layer's drifting space; nothing if there is no cloud in range. Unless it was asked before, it waits for
    /// the GPU.
    std::optional<glm::dvec2> place_of(gl::PassRunner& runner, const Frame& frame, const Storm& storm,
                                       const Flash& flash);
    void forget() { surveys_.clear(); }

private:
    struct Survey {
        std::uint32_t seed = 0;
        gl::CachedResult asked{};
        glm::dvec2 first_cell{0};
        double cell_m = 0;
        std::vector<gl::Readback> strata{};  ///< Until they have been taken.
        std::optional<glm::dvec2> place{};
    };

    Survey& survey_of(gl::PassRunner& runner, const Frame& frame, const Storm& storm, const Flash& flash);

    gl::Texture cells_{{"storm survey", GL_R32F}};
    std::deque<Survey> surveys_;
};

}  // namespace virga
