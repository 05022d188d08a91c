#pragma once

#include "app/ui/export_page.hpp"
#include "app/ui/file_commands.hpp"
#include "app/ui/inspect_page.hpp"
#include "app/ui/outliner.hpp"
#include "app/ui/simple_page.hpp"
#include "app/ui/variation_sheet.hpp"
#include "app/ui/view_tools.hpp"

namespace virga {

/// Everything drawn over the picture, and the keys that stand for its menus.
class Panels {
public:
    FileCommands files;
    ExportPage exports;
    WeatherPage weather;
    VariationSheet variations;

    void draw(Workspace& workspace, Renderer& renderer);
    /// A scene is opened, and a volume or a model is added. An image becomes the terrain if that is selected, or if it
    /// is of a kind that heights come in; or else the weather map.
    void drop(Workspace& workspace, Renderer& renderer, const std::string& path);
    bool take_screenshot_request() { return std::exchange(wants_screenshot_, false); }
    [[nodiscard]] bool has_mouse() const { return visible_ && tools_.has_mouse(); }

private:
    /// One entry of a menu, which is also the handler of its key and a line of the help.
    struct Command {
        const char* menu;
        const char* title;
        const char* key_name;
        int key;
        bool with_ctrl;
        std::function<void()> run;
        bool checked = false;
        bool enabled = true;
    };

    std::vector<Command> commands(Workspace& workspace, Renderer& renderer);
    void draw_menus(Workspace& workspace, Renderer& renderer, const std::vector<Command>& commands);
    void draw_menu_extras(std::string_view menu, Workspace& workspace, Renderer& renderer);
    void draw_help(const std::vector<Command>& commands);
    /// Returns its right edge.
    float draw_pages(Workspace& workspace, Renderer& renderer);
    void select_terrain();
    void draw_all_page(Workspace& workspace);

    SimplePage simple_;
    Outliner outliner_;
    InspectPage inspect_;
    ViewTools tools_;
    std::string search_;
    bool visible_ = true;
    bool shows_help_ = false;
    bool wants_screenshot_ = false;
};

}  // namespace virga
