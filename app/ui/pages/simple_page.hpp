#pragma once

#include <map>

#include "app/ui/dialogs/file_commands.hpp"

namespace virga {

/// Where a newcomer starts: eight controls, and the presets as pictures.
class SimplePage {
public:
    void draw(Editor& editor, FileCommands& files);

private:
    const gl::Texture& thumbnail(const std::string& preset);

    std::map<std::string, gl::Texture> thumbnails_;
};

}  // namespace virga
