#pragma once

#include "app/ui/scene_objects.hpp"
#include "app/ui/weather_page.hpp"

namespace virga {

/// What the left button does in the picture: drag the sun, pick an object, move, turn or resize it, or paint the sky.
class ViewTools {
public:
    enum class Tool { move, turn, resize, paint };

    Tool tool = Tool::move;
    SceneObject selected;

    /// Draws the handles, and acts on the mouse.
    void draw(Workspace& workspace, Renderer& renderer, WeatherPage& weather);
    /// Whether the left button is in use here, and so not for looking about.
    [[nodiscard]] bool has_mouse() const { return drag_ != Drag::none || tool == Tool::paint; }
    void remove_selected(Workspace& workspace);

private:
    enum class Drag { none, sun, handle, stroke, pick };

    /// Whether the button has just gone down near a point, with nothing else taking it.
    [[nodiscard]] bool grabs(glm::vec2 point) const;
    void draw_sun(Workspace& workspace, const View& view);
    void draw_markers(const Workspace& workspace, const Renderer& renderer, const View& view);
    void draw_handles(Workspace& workspace, const Renderer& renderer, const View& view);
    void drag_handle(Workspace& workspace) const;
    void paint_sky(Workspace& workspace, const Renderer& renderer, const View& view, WeatherPage& weather);

    Drag drag_ = Drag::none;
    // As they were when a handle was grabbed.
    int axis_ = 0;
    glm::vec2 grabbed_at_{0};
    glm::vec2 handle_on_screen_{0};
    float handle_m_ = 0;
    glm::vec3 start_{0};
};

}  // namespace virga
