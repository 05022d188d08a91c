#pragma once

#include "app/ui/commands.hpp"
#include "app/ui/pages/inspect_page.hpp"
#include "app/ui/pages/outliner.hpp"
#include "app/ui/pages/preset_gallery.hpp"
#include "app/ui/pages/properties.hpp"
#include "app/ui/pages/weather_page.hpp"
#include "app/ui/timeline/timeline.hpp"
#include "app/ui/viewport/view_tools.hpp"

namespace virga {

/// Everything in the window but the picture. It lays the panels out round that, and never over it.
class Panels {
public:
    Workspace work;

    Panels(Editor& editor, Renderer& renderer, FramePacer& pacer) : work{editor, renderer, pacer} {}

    /// `picture` is what the window shows.
    void draw(const gl::Texture& picture);
    /// A scene is opened, and any other file is imported.
    void drop(const std::string& path);
    [[nodiscard]] const Viewport& viewport() const { return viewport_; }
    bool take_screenshot_request() { return std::exchange(state_.wants_screenshot, false); }
    [[nodiscard]] bool has_mouse() const {
        return state_.shows_panels && (tools_.is_dragging() || work.editor.tool == Tool::paint);
    }

private:
    struct Layout {
        Rect side;
        Rect toolbar;
        Rect timeline;
        Rect room;
    };

    [[nodiscard]] Layout lay_out() const;
    void draw_round_picture(const Layout& layout, const std::vector<Command>& commands);
    void draw_pages(const Rect& place);
    void draw_page(const std::string& page);
    void draw_messages();

    WindowState state_;
    Viewport viewport_;
    ViewTools tools_;
    Timeline timeline_;
    PresetGallery presets_;
    Outliner outliner_;
    Properties properties_;
    WeatherPage weather_;
    ExportPage exports_;
    InspectPage inspect_;
    /// As of the last frame, so that a new selection can bring up its values.
    Selection selection_;
};

}  // namespace virga
