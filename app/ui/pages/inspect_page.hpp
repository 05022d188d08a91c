#pragma once

#include "app/editor/editor.hpp"
#include "app/preview/frame_pacer.hpp"
#include "render/gl/readback.hpp"
#include "render/post/texture_preview.hpp"

namespace virga {

/// Times, plots and textures. Passes are timed only while their times are on show.
class InspectPage {
public:
    void draw(Editor& editor, Renderer& renderer, FramePacer& pacer);

private:
    void draw_times(Renderer& renderer);
    void draw_histogram(Renderer& renderer);
    void draw_textures(Notices& notices, Renderer& renderer);

    std::array<float, 120> frame_ms_{};
    std::vector<gl::PassTime> pass_means_;
    float frames_timed_ = 0;
    float seconds_timed_ = 0;
    TexturePreview histogram_source_;
    gl::Readback histogram_;
    TexturePreview preview_;
    std::string texture_name_;
    PreviewStyle style_ = PreviewStyle::color;
    float gain_ = 1;
    int slice_ = 0;
};

}  // namespace virga
