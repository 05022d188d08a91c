#pragma once

#include "render/clouds/media.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// A shadow map for each layer's media, and one for the volumes; see clouds/shadow.glsl. A map drifts with its media,
/// so in real time it need only follow the camera and the slow change of shapes: the next map is drawn a band at a
/// time, and then takes over.
class CloudShadows {
public:
    /// One set for each map.
    gl::Inputs update(gl::PassRunner& runner, const Frame& frame, std::span<const MediaSet> sets);

private:
    struct Placement {
        glm::dvec3 centre{0};  ///< In the media's drifting space.
        glm::mat3 basis{1};
        glm::vec2 scale{0};
    };

    struct Map {
        gl::Texture next{{"cloud shadow, next"}};
        Placement next_placement;
        int next_rows_done = 0;
        gl::Signature shown;
        Placement shown_placement;
    };

    /// Returns whether the next map is whole.
    static bool draw_more(gl::PassRunner& runner, const Frame& frame, const MediaSet& set, Map& map);
    static Placement place(const Frame& frame, const MediaSet& set);
    static void bind_placement(gl::Bindings& values, const std::string& name, const Placement& placement,
                               const Frame& frame, const MediaSet& set);

    std::vector<Map> maps_;
    /// The shown maps in one column, since a shader may have few samplers.
    gl::Texture shown_{{"cloud shadows"}};
};

}  // namespace virga
