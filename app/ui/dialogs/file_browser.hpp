#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "app/editor/editor.hpp"
#include "app/ui/dialogs/file_preview.hpp"

namespace virga {

/// A dialog that chooses a file to read or to write.
class FileBrowser {
public:
    struct Request {
        std::string verb;  ///< On its button and in its title, such as "Open".
        std::string what;
        bool writes = false;
        FileKind kind;
        std::filesystem::path suggestion;
        /// Returns false to keep the dialog open.
        std::function<bool(const std::filesystem::path&)> on_chosen;
    };

    void ask(Request request);
    void draw(Editor& editor, DraftQueue& drafts);

private:
    struct Entry {
        bool is_file = false;
        std::string name;
    };

    struct Place {
        std::string title;
        std::filesystem::path folder;
    };

    static std::vector<Place> usual_places(const Editor& editor);

    void enter(const std::filesystem::path& folder);
    void draw_folder_row(Notices& notices);
    void draw_places(const Editor& editor, glm::vec2 size);
    /// Returns whether a file has been chosen.
    bool draw_entries(glm::vec2 size);
    bool confirm();

    Request request_;
    bool opening_ = false;
    bool wants_focus_ = false;
    std::vector<Place> places_;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::optional<std::string> new_folder_;  ///< While its name is being typed.
    FilePreview preview_;
    std::filesystem::path warned_of_;  ///< The existing file that the next confirmation will replace.
};

}  // namespace virga
