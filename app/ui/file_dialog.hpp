#pragma once

#include "app/window/workspace.hpp"

namespace virga {

/// Asks for a scene's path, and opens or saves it.
class FileDialog {
public:
    enum class Purpose { open, save };

    void ask(Purpose purpose, const Workspace& workspace);
    void draw(Workspace& workspace);

private:
    bool confirm(Workspace& workspace);

    Purpose purpose_ = Purpose::open;
    bool opening_ = false;
    std::string path_;
    std::string warned_of_;  ///< The existing file that the next confirmation will replace.
};

}  // namespace virga
