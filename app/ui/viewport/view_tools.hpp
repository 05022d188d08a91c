#pragma once

#include "app/editor/editor.hpp"
#include "app/export/voxel_job.hpp"

namespace virga {

/// What the left button does in the picture: drag the sun, pick an object, move, turn or resize it, or paint the sky.
class ViewTools {
public:
    /// Draws the handles, and acts on the mouse. With nothing selected, the handles are those of an export's `box`.
    void draw(Editor& editor, Renderer& renderer, VoxelSettings* box);
    /// Whether the left button is in use here, and so not for looking about.
    [[nodiscard]] bool is_dragging() const { return drag_ != Drag::none; }

private:
    enum class Drag { none, sun, handle, stroke, pick };

    /// Whether the button has just gone down near a point, with nothing else taking it.
    [[nodiscard]] bool grabs(glm::vec2 point) const;
    void draw_sun(Editor& editor, const View& view);
    void draw_markers(Editor& editor, Renderer& renderer, const View& view);
    void handle_selected(Editor& editor, Renderer& renderer, const View& view);
    void handle_box(const Editor& editor, VoxelSettings& box, const View& view);
    /// `offset` is from the camera to the centre, and `value` is the position, rotation or size that the tool changes.
    void draw_handles(Tool tool, const View& view, glm::vec3 offset, const glm::mat3& basis, glm::vec3 value);
    /// That value, as the drag has changed it.
    [[nodiscard]] glm::vec3 dragged(Tool tool) const;
    void paint_sky(Editor& editor, Renderer& renderer, const View& view);

    Drag drag_ = Drag::none;
    // As they were when a handle was grabbed.
    int axis_ = 0;
    glm::vec2 grabbed_at_{0};
    glm::vec2 handle_on_screen_{0};
    float handle_m_ = 0;
    glm::vec3 start_{0};
};

}  // namespace virga
