#pragma once

#include "app/editor/editor.hpp"
#include "app/ui/dialogs/file_browser.hpp"

namespace virga {

/// A layer's weather map, to look at, paint, import and export, and its height profile.
class WeatherPage {
public:
    void draw(Editor& editor, Renderer& renderer, FileBrowser& browser);

private:
    static void draw_brush(WeatherBrush& brush);
    void draw_map(Editor& editor, Renderer& renderer);
    static void draw_files(Editor& editor, const Renderer& renderer, FileBrowser& browser);

    gl::Texture chart_{{"weather chart", GL_RGBA8}};
};

}  // namespace virga
