#pragma once

#include "app/ui/file_dialog.hpp"
#include "app/ui/timing_panel.hpp"

namespace virga {

/// Everything drawn over the picture, and the keys that stand for its menus.
class Panels {
public:
    void draw(Workspace& workspace, Renderer& renderer);
    bool take_screenshot_request() { return std::exchange(wants_screenshot_, false); }

private:
    void handle_keys(Workspace& workspace);
    void draw_menu(Workspace& workspace);
    void draw_tabs(Workspace& workspace, Renderer& renderer);
    void save(Workspace& workspace);

    FileDialog file_dialog_;
    TimingPanel timing_;
    bool visible_ = true;
    bool wants_screenshot_ = false;
};

}  // namespace virga
