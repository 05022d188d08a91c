#pragma once

#include <map>

#include "app/ui/pages/workspace.hpp"

namespace virga {

/// The presets as pictures, the user's own first.
class PresetGallery {
public:
    void draw(Workspace& work);
    /// Call it when the user's presets have changed.
    void look_again() { is_stale_ = true; }

private:
    struct Thumbnail {
        gl::Texture texture{{"thumbnail", GL_RGBA8, gl::Wrap::clamp, true}};
        std::optional<Loader::Task<Image<glm::u8vec3>>> reading;
    };

    void draw_grid(Workspace& work, const std::vector<std::string>& names, bool are_own);
    void draw_menu(Workspace& work, const std::string& name, bool is_own);
    const gl::Texture& thumbnail(const std::string& name, bool is_own, Loader& loader);

    bool is_stale_ = true;
    std::vector<std::string> own_names_;
    std::map<std::string, Thumbnail> thumbnails_;
};

}  // namespace virga
