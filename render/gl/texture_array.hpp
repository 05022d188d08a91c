#pragma once

#include "render/gl/texture.hpp"

namespace virga::gl {

/// Like 2D textures, which passes draw one by one, and a shader reads through a single sampler.
class TextureArray {
public:
    explicit TextureArray(TextureSpec spec) : whole_(std::move(spec)) {}

    /// At any other size or count than the present ones, every layer starts again from zeros.
    void resize(glm::ivec2 size, int count) {
        if (whole_.size() == glm::ivec3(size, count)) return;
        layers_.clear();
        whole_.resize_array(size, count);
        for (int i = 0; i < count; ++i) layers_.push_back(whole_.view_of_layer(i));
    }

    Texture& layer(std::size_t index) { return layers_.at(index); }
    [[nodiscard]] const Texture& layer(std::size_t index) const { return layers_.at(index); }

    /// For a sampler2DArray, once the layers have been drawn.
    const Texture& whole() {
        Signature contents;
        for (const Texture& one : layers_) contents.add(one.contents());
        whole_.set_contents(contents);
        return whole_;
    }

private:
    Texture whole_;
    std::vector<Texture> layers_;
};

}  // namespace virga::gl
