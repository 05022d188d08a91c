#pragma once

#include "app/ui/pages/workspace.hpp"

namespace virga {

/// A layer's weather map, to look at, paint, import and export, and its height profile.
class WeatherPage {
public:
    void draw(Workspace& work);

private:
    static void draw_brush(Editor& editor);
    /// The wheel zooms about the pointer, and the right or the middle button pans.
    void follow_pointer(const Rect& place);
    [[nodiscard]] glm::vec2 map_at(const Rect& place, glm::vec2 point) const {
        return centre_ + (point - place.centre()) / place.size() / zoom_;
    }
    void draw_map(Editor& editor, Renderer& renderer);
    static void draw_files(Editor& editor, const Renderer& renderer, FileBrowser& browser);

    gl::Texture chart_{{"weather chart", GL_RGBA8, gl::Wrap::repeat}};
    glm::vec2 centre_{0.5F};  ///< In the map, which spans 0 to 1 and repeats.
    float zoom_ = 1;
};

}  // namespace virga
