#pragma once

#include "render/io/image/picture_file.hpp"
#include "render/renderer.hpp"

namespace virga {

enum class Projection { perspective, equirect, cubemap, ground_shadow };

struct StillSettings {
    Projection projection = Projection::perspective;
    PictureFormat format = PictureFormat::png;
    int samples = 8;
    bool path_traced = false;
    int seed = 0;
    bool layers = false;
    /// For a window to show: even a linear picture is developed.
    bool keeps_display = false;
    /// The longest side that is drawn at once. It bounds the GPU's memory, and does not change the picture.
    int tile_size = 1024;
    /// The width of the ground that a shadow covers.
    double extent_m = 0;
    ColorSpace color_space = ColorSpace::rec709;
};

/// Throws InputError for a size or a format that these settings cannot have.
void check_still(glm::ivec2 size, const StillSettings& settings);

/// Makes one final picture of any size, a step at a time, so that the caller can show progress or give up.
class StillJob {
public:
    /// Gives the scene and the drift at a share of the time that the shutter is open.
    using Shutter = std::function<Shot(double)>;

    StillJob(Shot shot, const StillSettings& settings, Shutter shutter = {});

    /// Draws one sample of one tile. Nothing else may use the renderer between steps.
    void step(Renderer& renderer);
    [[nodiscard]] bool is_drawn() const { return next_ == parts_.size(); }
    [[nodiscard]] double progress() const;
    FinishedPicture finish(Renderer& renderer);
    /// In place of that, leaves the whole picture as the renderer's display.
    void show(Renderer& renderer) const;

private:
    struct Part {
        int face = 0;
        Tile kept;
        Tile drawn;  ///< With a margin, on the grid of the whole picture's froxels.
    };

    [[nodiscard]] bool is_shadow() const { return settings_.projection == Projection::ground_shadow; }
    [[nodiscard]] bool is_panorama() const { return settings_.projection != Projection::perspective && !is_shadow(); }
    [[nodiscard]] Shot shot_of(const Part& part) const;
    void step_shadow(Renderer& renderer, const Part& part);
    FinishedPicture finish_shadow();
    void keep(const Renderer& renderer, const Part& part);
    void develop(Renderer& renderer);

    Shot shot_;
    Shutter shutter_;
    StillSettings settings_;
    glm::ivec2 face_size_;
    int margin_ = 0;
    std::vector<Part> parts_;
    std::size_t next_ = 0;
    int samples_done_ = 0;
    std::optional<float> traced_;
    FinishedPicture picture_;
};

/// Of a texture that is for display.
Image<glm::u8vec3> image_of(const gl::Texture& display);

/// The renderer's last frame as it stands, with all the notes but the scene.
FinishedPicture capture_frame(Renderer& renderer, const Shot& shot, const StillSettings& settings = {});

}  // namespace virga
