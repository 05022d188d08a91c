#pragma once

#include "app/preview/drafts.hpp"
#include "render/io/image/image.hpp"

namespace virga {

/// What a file holds, as a picture: an image is read, and a scene is drawn. It reaches no server but the file's own.
class FilePreview {
public:
    void draw(const std::filesystem::path& path, glm::vec2 size, DraftQueue& drafts, Loader& loader);
    void forget() {
        path_.clear();
        reading_.reset();
        draft_.reset();
    }

    struct Contents {
        std::string caption{};
        Image<glm::u8vec3> image{};
        std::optional<Shot> shot{};
    };

private:
    void show(const Contents& contents, DraftQueue& drafts);

    std::filesystem::path path_;
    std::optional<Loader::Task<Contents>> reading_;
    std::string caption_;
    bool has_image_ = false;
    gl::Texture image_{{"file preview", GL_RGBA8}};
    std::shared_ptr<const Draft> draft_;
};

}  // namespace virga
