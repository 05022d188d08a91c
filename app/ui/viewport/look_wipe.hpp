#pragma once

#include "app/preview/drafts.hpp"
#include "app/ui/viewport/viewport.hpp"

namespace virga {

/// Shows another look through the same camera at the same time, on the left of a line that can be dragged.
class LookWipe {
public:
    void compare_with(const std::string& title, const Scene& look);
    /// A failure becomes a notice.
    void compare_with_preset(Editor& editor, const std::string& name);
    void close() { *this = {}; }
    [[nodiscard]] bool is_open() const { return look_.has_value(); }
    void draw(Editor& editor, const Viewport& viewport, DraftQueue& drafts);

private:
    /// Asks for the look's picture again, once the view has changed and come to rest.
    void follow_view(const Scene& look, const Editor& editor, const Viewport& viewport, DraftQueue& drafts);
    void draw_handle(const Viewport& viewport);

    std::string title_;
    std::optional<Scene> look_;
    DriftTable drifts_{Scene{}};
    std::optional<Shot> wanted_;
    std::shared_ptr<const Draft> draft_;
    float split_ = 0.5F;
};

}  // namespace virga
