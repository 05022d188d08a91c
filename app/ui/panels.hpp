#pragma once

#include "app/ui/dialogs/file_commands.hpp"
#include "app/ui/dialogs/variation_sheet.hpp"
#include "app/ui/pages/export_page.hpp"
#include "app/ui/pages/inspect_page.hpp"
#include "app/ui/pages/outliner.hpp"
#include "app/ui/pages/simple_page.hpp"
#include "app/ui/pages/weather_page.hpp"
#include "app/ui/viewport/view_tools.hpp"

namespace virga {

/// Everything drawn over the picture, and the keys that stand for its menus.
class Panels {
public:
    FileCommands files;
    ExportPage exports;
    WeatherPage weather;
    VariationSheet variations;

    void draw(Editor& editor, Renderer& renderer, FramePacer& pacer);
    /// A scene is opened, and any other file is imported.
    void drop(Editor& editor, Renderer& renderer, const std::string& path);
    bool take_screenshot_request() { return std::exchange(wants_screenshot_, false); }
    [[nodiscard]] bool has_mouse(const Editor& editor) const {
        return visible_ && (tools_.is_dragging() || editor.tool == Tool::paint);
    }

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

    std::vector<Command> commands(Editor& editor, Renderer& renderer);
    void draw_menus(Editor& editor, Renderer& renderer, const std::vector<Command>& commands);
    void draw_menu_extras(std::string_view menu, Editor& editor, Renderer& renderer);
    void draw_help(const std::vector<Command>& commands);
    /// Returns its right edge.
    float draw_pages(Editor& editor, Renderer& renderer, FramePacer& pacer);
    void draw_all_page(Editor& editor);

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
