#pragma once

#include "render/gl/passes/pass_runner.hpp"

namespace virga {

// Shared with GLSL.
enum class PreviewStyle { color, red, green, blue, alpha };

/// A small, displayable copy of any texture.
class TexturePreview {
public:
    /// `slice` runs from 0 to 1 through a 3D texture.
    const gl::Texture& of(gl::PassRunner& runner, const gl::Texture& source, glm::ivec2 size,
                          PreviewStyle style = PreviewStyle::color, float gain = 1, float slice = 0) {
        runner.run(
            {.name = "post.preview",
             .shader = "post/preview.frag",
             .values = {{"source", &source}, {"style", static_cast<int>(style)}, {"gain", gain}, {"slice", slice}},
             .defines = {{"VOLUME", source.size().z > 1}},
             .writes = {{"preview", &preview_.resize(size)}}});
        return preview_;
    }

private:
    gl::Texture preview_{{"preview", GL_RGBA8}};
};

}  // namespace virga
