#pragma once

#include "app/export/voxel_job.hpp"
#include "app/ui/scene_objects.hpp"
#include "app/ui/weather_page.hpp"

namespace virga {

/// What the left button does in the picture: drag the sun, pick an object, move, turn or resize it, or paint the sky.
class ViewTools {
public:
    enum class Tool { move, turn, resize, paint };

    Tool tool = Tool::move;
    SceneObject selected;

    /// Draws the handles, and acts on the mouse. With nothing selected, the handles are those of an export's `box`.
    void draw(Workspace& workspace, Renderer& renderer, WeatherPage& weather, VoxelSettings* box);
    /// Whether the left button is in use here, and so not for looking about.
    [[nodiscard]] bool has_mouse() const { return drag_ != Drag::none || tool == Tool::paint; }
    void remove_selected(Workspace& workspace);
    void copy_selected(Workspace& workspace);

private:
    enum class Drag { none, sun, handle, stroke, pick };

    /// Whether the button has just gone down near a point, with nothing else taking it.
    [[nodiscard]] bool grabs(glm::vec2 point) const;
    void draw_sun(Workspace& workspace, const View& view);
    void draw_markers(const Workspace& workspace, Renderer& renderer, const View& view);
    void handle_selected(Workspace& workspace, Renderer& renderer, const View& view);
    void handle_box(VoxelSettings& box, const View& view);
    /// `offset` is from the camera to the centre, and `value` is the position, rotation or size that the tool changes.
    void draw_handles(const View& view, glm::vec3 offset, const glm::mat3& basis, glm::vec3 value);
    /// That value, as the drag has changed it.
    [[nodiscard]] glm::vec3 dragged() const;
    void paint_sky(Workspace& workspace, Renderer& renderer, const View& view, WeatherPage& weather);

    Drag drag_ = Drag::none;
    // As they were when a handle was grabbed.
    int axis_ = 0;
    glm::vec2 grabbed_at_{0};
    glm::vec2 handle_on_screen_{0};
    float handle_m_ = 0;
    glm::vec3 start_{0};
};

}  // namespace virga
