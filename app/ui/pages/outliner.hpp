#pragma once

#include "app/ui/pages/workspace.hpp"
#include "app/ui/widgets/icons.hpp"

namespace virga {

/// Lists all that the scene holds, to select, hide and rename.
class Outliner {
public:
    void draw(Workspace& work);

private:
    void draw_item(Editor& editor, const SceneObject& object, Icon icon);

    SceneObject renamed_;
    std::string new_name_;
    bool starts_renaming_ = false;
};

/// The items of the Add menu. Each adds something in the view and selects it, or asks for its file.
void draw_add_items(Workspace& work);

}  // namespace virga
