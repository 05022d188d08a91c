#pragma once

#include "app/export/voxel_job.hpp"
#include "app/ui/viewport/sculptor.hpp"

namespace virga {

/// What the left button does in the picture: drag the sun, pick an object, move, turn or resize it, paint the sky, or
/// shape a cloud.
class ViewTools {
public:
    /// Draws the handles, and acts on the mouse. With nothing selected, the handles are those of an export's `box`.
    /// Returns whether a click has selected something.
    bool draw(Editor& editor, Renderer& renderer, const Viewport& viewport, VoxelSettings* box);
    /// Whether the left button is in use here, and so not for looking about.
    [[nodiscard]] bool is_dragging() const { return drag_ != Drag::none || sculptor_.is_dragging(); }

private:
    enum class Drag { none, sun, handle, stroke };

    [[nodiscard]] std::optional<glm::vec2> on_screen(glm::vec3 offset) const {
        return viewport_.project(view_, offset);
    }
    [[nodiscard]] glm::vec3 under_mouse() const { return view_.direction(viewport_.uv_of(mouse())); }
    [[nodiscard]] bool is_near_mouse(glm::vec2 point) const;
    void draw_box(glm::vec3 offset, const glm::mat3& basis, glm::vec3 size, ImU32 shade) const;
    void draw_sculpted_bounds(const PlacedCloud& placed, glm::vec3 offset) const;
    /// Whether the button has just gone down near a point, with nothing else taking it.
    bool grabs(glm::vec2 point);
    void draw_sun(Editor& editor);
    /// Returns the object of the one that is nearest to the pointer, if any is near.
    [[nodiscard]] SceneObject draw_markers(const Editor& editor, Renderer& renderer) const;
    /// Names what is under the pointer, and selects that on a click.
    bool pick(Editor& editor, Renderer& renderer);
    void handle_selected(Editor& editor, Renderer& renderer);
    void handle_box(const Editor& editor, VoxelSettings& box);
    /// `offset` is from the camera to the centre, and `value` is the position, rotation or size that the tool changes.
    void draw_handles(Tool tool, glm::vec3 offset, const glm::mat3& basis, glm::vec3 value);
    /// That value, as the drag has changed it.
    [[nodiscard]] glm::vec3 dragged(Tool tool) const;
    void paint_sky(Editor& editor, Renderer& renderer);

    Sculptor sculptor_;
    Viewport viewport_;
    View view_;
    bool is_over_handle_ = false;
    /// As it was when the button went down, if that was for nothing else.
    std::optional<SceneObject> pressed_;
    Drag drag_ = Drag::none;
    // As they were when a handle was grabbed.
    int axis_ = 0;
    glm::vec2 grabbed_at_{0};
    glm::vec2 handle_on_screen_{0};
    float handle_m_ = 0;
    glm::vec3 start_{0};
};

}  // namespace virga
