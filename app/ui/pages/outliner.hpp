#pragma once

#include "app/ui/dialogs/file_commands.hpp"

namespace virga {

/// The Scene page, which lists all that the scene holds, and the window with the selected one's values.
class Outliner {
public:
    void draw_page(Editor& editor, Renderer& renderer, FileCommands& files);
    static void draw_values(Editor& editor, FileBrowser& browser);
    /// Adds an item in the view and selects it, or asks for its file.
    static void add(Editor& editor, Renderer& renderer, FileCommands& files, const ParameterList& list);

private:
    void draw_item(Editor& editor, const SceneObject& object);

    SceneObject renamed_;
    std::string new_name_;
    bool starts_renaming_ = false;
};

}  // namespace virga
