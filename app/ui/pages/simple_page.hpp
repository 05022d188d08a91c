#pragma once

#include <map>

#include "app/ui/file_commands.hpp"

namespace virga {

/// Where a newcomer starts: eight controls, and the presets as pictures.
class SimplePage {
public:
    void draw(Workspace& workspace, FileCommands& files);

private:
    const gl::Texture& thumbnail(const std::string& preset);

    std::map<std::string, gl::Texture> thumbnails_;
};

}  // namespace virga
