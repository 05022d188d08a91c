#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace virga {

/// A dialog that chooses a file to read or to write.
inline std::vector<std::string> image_endings() {
    return {".png", ".tif", ".tiff", ".exr", ".r16", ".raw", ".jpg", ".jpeg", ".tga", ".bmp", ".hdr", ".pgm"};
}

class FileBrowser {
public:
    struct Request {
        std::string verb;  ///< On its button and in its title, such as "Open".
        std::string what;
        bool writes = false;
        std::vector<std::string> endings;  ///< A new name without one gets the first.
        std::filesystem::path suggestion;
        /// Returns false to keep the dialog open.
        std::function<bool(const std::filesystem::path&)> on_chosen;
    };

    void ask(Request request);
    void draw();

private:
    struct Entry {
        bool is_file = false;
        std::string name;

        auto operator<=>(const Entry&) const =
            default;  // NOLINT(modernize-use-nullptr): a false alarm in clang-tidy 14
    };

    void enter(const std::filesystem::path& folder);
    bool draw_entries();
    bool confirm();

    Request request_;
    bool opening_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::filesystem::path warned_of_;  ///< The existing file that the next confirmation will replace.
};

}  // namespace virga
