#pragma once

#include "render/clouds/media.hpp"
#include "render/gl/pass_runner.hpp"

namespace virga {

/// The shadow map of one layer's media; see clouds/shadow.glsl. It drifts with the layer, so in real time it need only
/// follow the camera and the slow change of shapes: the next map is drawn a band at a time, and then takes over.
class CloudShadow {
public:
    void update(gl::PassRunner& runner, const Frame& frame, const MediaSet& set);
    void bind(gl::Bindings& values, std::size_t slot, const Frame& frame, const MediaSet& set) const;

private:
    struct Placement {
        glm::dvec3 centre{0};  ///< In the layer's drifting space.
        glm::mat3 basis{1};
        glm::vec2 scale{0};
    };

    static Placement place(const Frame& frame, const MediaSet& set);
    static void bind_placement(gl::Bindings& values, const std::string& name, const Placement& placement,
                               const Frame& frame, const MediaSet& set);

    gl::Texture shown_{{"cloud shadow"}};
    gl::Texture next_{{"cloud shadow"}};
    Placement shown_placement_;
    Placement next_placement_;
    int next_rows_done_ = 0;
};

}  // namespace virga
