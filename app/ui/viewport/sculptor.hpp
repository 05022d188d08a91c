#pragma once

#include "app/editor/actions/sculpting.hpp"
#include "app/ui/viewport/viewport.hpp"

namespace virga {

/// The Draw and Sculpt tools: their bar of settings, their cursor, and the drag that is under way.
class Sculptor {
public:
    /// It does nothing with any other tool.
    void draw(Editor& editor, const Viewport& viewport);
    [[nodiscard]] bool is_dragging() const { return is_dragging_; }

private:
    void draw_line(const Viewport& viewport, const View& view) const;

    bool is_dragging_ = false;
    std::vector<glm::vec3> ways_;  ///< Of the line that is being drawn.
    std::optional<SculptStroke> stroke_;
};

}  // namespace virga
