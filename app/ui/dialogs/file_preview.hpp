#pragma once

#include <filesystem>

#include "app/preview/drafts.hpp"

namespace virga {

/// What a file holds, as a picture: an image is read, and a scene is drawn.
class FilePreview {
public:
    void draw(const std::filesystem::path& path, glm::vec2 size, DraftQueue& drafts);
    void forget() {
        path_.clear();
        draft_.reset();
    }

private:
    void load(DraftQueue& drafts);

    std::filesystem::path path_;
    std::string caption_;
    bool has_image_ = false;
    gl::Texture image_{{"file preview", GL_RGBA8}};
    std::shared_ptr<const Draft> draft_;
};

inline std::vector<std::string> image_endings() {
    return {".png", ".tif", ".tiff", ".exr", ".r16", ".raw", ".jpg", ".jpeg", ".tga", ".bmp", ".hdr", ".pgm"};
}

inline std::vector<std::string> height_map_endings() {
    std::vector<std::string> endings = image_endings();
    endings.insert(endings.end(), {".hgt", ".asc", ".r32"});
    return endings;
}

}  // namespace virga
