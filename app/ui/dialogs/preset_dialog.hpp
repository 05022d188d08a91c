#pragma once

#include "app/editor/editor.hpp"

namespace virga {

/// Asks for a name, and saves the scene as one of the user's presets.
class PresetDialog {
public:
    void open() { is_opening_ = true; }
    /// The share `framed` of the `view` becomes its thumbnail. Returns whether one has been saved.
    bool draw(Editor& editor, const gl::Texture& view, glm::vec2 framed);

private:
    bool is_opening_ = false;
    std::string name_;
};

}  // namespace virga
