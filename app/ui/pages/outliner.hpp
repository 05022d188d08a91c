#pragma once

#include "app/ui/file_commands.hpp"
#include "app/ui/view_tools.hpp"

namespace virga {

/// The Scene page, which lists all that the scene holds, and the window with the selected one's values.
class Outliner {
public:
    void draw_page(Workspace& workspace, Renderer& renderer, ViewTools& tools, FileCommands& files);
    void draw_values(Workspace& workspace, ViewTools& tools, FileBrowser& browser);
    /// Adds an item in the view and selects it, or asks for its file.
    static void add(Workspace& workspace, Renderer& renderer, ViewTools& tools, FileCommands& files,
                    const ParameterList& list);

    /// Such as "terrain". A selected object takes its place.
    std::string section;

private:
    void draw_item(Workspace& workspace, ViewTools& tools, const SceneObject& object);

    SceneObject renamed_;
    std::string new_name_;
    bool starts_renaming_ = false;
};

}  // namespace virga
