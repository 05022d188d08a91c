#pragma once

#include "app/ui/file_browser.hpp"
#include "app/window/weather_brush.hpp"
#include "app/window/workspace.hpp"

namespace virga {

/// A layer's weather map to paint on, and its height profile to shape.
class WeatherPage {
public:
    WeatherBrush brush;

    void draw(Workspace& workspace, Renderer& renderer, FileBrowser& browser);
    /// Continues a stroke to this place in the map, or starts one.
    void stroke(Workspace& workspace, const Renderer& renderer, glm::vec2 to, bool starts);

private:
    void draw_brush();
    void draw_map(Workspace& workspace, Renderer& renderer);
    void draw_files(Workspace& workspace, const Renderer& renderer, FileBrowser& browser) const;

    gl::Texture chart_{{"weather chart", GL_RGBA8}};
    glm::vec2 stroke_end_{0};
};

}  // namespace virga
