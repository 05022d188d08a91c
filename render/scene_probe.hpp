#pragma once

#include "render/clouds/density/voxelize.hpp"
#include "render/realtime_mode.hpp"

namespace virga {

/// The nearest thing at a place in a picture.
struct Sighting {
    float distance_m = 0;
    bool is_cloud = false;
};

/// Answers questions about a scene that only the GPU can: for picking, placing and export. Each may wait for it.
class SceneProbe {
public:
    SceneProbe(Pipeline& pipeline, RealtimeMode& realtime) : pipeline_(&pipeline), realtime_(&realtime) {}

    [[nodiscard]] float ground_altitude(const Land& land, glm::vec2 place);
    /// The clouds' extinction in a box near the shot's camera, as `voxelize` gives it.
    [[nodiscard]] std::vector<float> cloud_voxels(Shot shot, const VoxelBox& box);

    /// Averages one more sample of clouds/shadow/ground_shadow.frag into a tile of a square that lies under the camera.
    /// The square is as many pixels wide as the shot, and north is up.
    const gl::Texture& ground_shadow(Shot shot, const Tile& tile, double extent_m, int sample);

    // These are about the last picture drawn.
    [[nodiscard]] glm::vec3 key_illuminance_lx(const Shot& shot);
    [[nodiscard]] float scene_distance(glm::vec2 uv) { return pipeline_->view.world().distance_at(uv); }
    /// Keeps a small map of what it shows, which `sighting` reads whatever is drawn after.
    void note_sightings();
    [[nodiscard]] std::optional<Sighting> sighting(glm::vec2 uv) const;
    /// Nothing for a layer that has none. Its map has the layer's own coverage applied.
    [[nodiscard]] const Weather* weather(std::size_t layer) const;

private:
    /// Brings the media to a shot, which is left as drawn. The frame refers to it.
    Frame update_media(Shot& shot);

    Pipeline* pipeline_;
    RealtimeMode* realtime_;
    gl::Texture sightings_{{"sightings", GL_RG32F}};
    gl::Texture voxels_{{"exported voxels", GL_R32F}};
    gl::Texture shadow_{{"exported shadow", GL_RGBA32F}};
};

}  // namespace virga
