#pragma once

#include "app/editor/actions/scene_files.hpp"
#include "app/ui/dialogs/file_browser.hpp"

namespace virga {

/// Opening, saving and quitting, with the questions that keep work from being lost.
class FileCommands {
public:
    FileCommands();

    void start_anew(Editor& editor);
    void ask_to_recover(Editor& editor);
    void open(Editor& editor, const std::string& source);
    void ask_to_open(Editor& editor);
    void save(Editor& editor, bool under_new_name);
    void quit(Editor& editor);
    void ask_for_volume(Editor& editor);
    void ask_for_model(Editor& editor, Renderer& renderer);
    void ask_to_pack(Editor& editor);

    /// `top` is where news of files that are being read, or are missing, is centred.
    void draw(Editor& editor, DraftQueue& drafts, glm::vec2 top);
    FileBrowser& browser() { return browser_; }
    [[nodiscard]] bool has_quit() const { return has_quit_; }

private:
    void unless_unsaved(Editor& editor, std::function<void()> action);
    AskToReplace asker(Editor& editor);
    void save_then(Editor& editor, bool under_new_name, const std::function<void()>& next);
    void draw_file_status(Editor& editor, glm::vec2 top);
    void draw_unsaved_prompt(Editor& editor);
    void draw_recovery_prompt(Editor& editor);

    FileBrowser browser_;
    std::function<void()> waiting_;
    std::vector<Autosave> abandoned_;
    std::size_t chosen_autosave_ = 0;
    bool has_quit_ = false;
    std::string loading_file_;
    float loading_s_ = 0;
};

}  // namespace virga
