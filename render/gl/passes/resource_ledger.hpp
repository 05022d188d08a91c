#pragma once

#include <set>

#include "render/gl/texture.hpp"

namespace virga::gl {

/// Lists the living textures and buffers that passes have touched, for the inspector and the benchmark.
class ResourceLedger {
public:
    void note(const Texture& texture) {
        if (texture.mark_listed() && textures_.insert(texture.storage()).second) peak_bytes_ = peak_bytes();
    }
    void note(std::weak_ptr<const std::size_t> buffer_bytes) { buffers_.insert(std::move(buffer_bytes)); }

    std::vector<std::shared_ptr<const TextureStorage>> textures() {
        std::erase_if(textures_, [](const auto& texture) { return texture.expired(); });
        return {textures_.begin(), textures_.end()};
    }

    std::size_t bytes() {
        std::size_t sum = 0;
        for (const auto& texture : textures()) sum += texture->bytes;
        std::erase_if(buffers_, [](const auto& buffer) { return buffer.expired(); });
        for (const auto& buffer : buffers_) sum += *buffer.lock();
        return sum;
    }

    std::size_t peak_bytes() { return std::max(peak_bytes_, bytes()); }

private:
    std::set<std::weak_ptr<const TextureStorage>, std::owner_less<>> textures_;
    std::set<std::weak_ptr<const std::size_t>, std::owner_less<>> buffers_;
    std::size_t peak_bytes_ = 0;
};

}  // namespace virga::gl
