#pragma once

#include "app/ui/file_browser.hpp"
#include "app/window/workspace.hpp"

namespace virga {

/// Opening, saving and quitting, with the questions that keep work from being lost.
class FileCommands {
public:
    FileCommands();

    void open(Workspace& workspace, const std::string& source);
    void ask_to_open(Workspace& workspace);
    void save(Workspace& workspace, bool under_new_name);
    void quit(Workspace& workspace);
    void ask_for_volume(Workspace& workspace);
    void ask_for_model(Workspace& workspace, Renderer& renderer);
    void ask_to_pack(Workspace& workspace);

    void draw(Workspace& workspace);
    FileBrowser& browser() { return browser_; }
    [[nodiscard]] bool has_quit() const { return has_quit_; }

private:
    void unless_unsaved(Workspace& workspace, std::function<void()> action);
    void save_then(Workspace& workspace, bool under_new_name, const std::function<void()>& next);
    void draw_file_status(Workspace& workspace);
    void draw_unsaved_prompt(Workspace& workspace);
    void draw_recovery_prompt(Workspace& workspace);

    FileBrowser browser_;
    std::function<void()> waiting_;
    std::optional<std::filesystem::path> abandoned_;
    bool has_quit_ = false;
    std::string loading_file_;
    float loading_s_ = 0;
};

}  // namespace virga
